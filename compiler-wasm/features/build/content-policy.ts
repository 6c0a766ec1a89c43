import type { SSRManifest } from 'astro';
import { cspHash, sendCsp, type CspMarks } from '../../astro/csp.ts';
import { asText } from '../../core/files/file-system.ts';
import type { Site } from '../../core/site/site.ts';
import type { Linker } from './linker.ts';
import type { Output } from './output.ts';

const MARKS: CspMarks = {
  scriptHash: 'sha256-orrery-bundled-scripts',
  styleHash: 'sha256-orrery-bundled-styles',
  importMap: 'orrery-import-map',
};

/** Pages are rendered before anything is bundled, so their policy starts with placeholders for the bundles' hashes. */
export const startContentPolicy = (site: Site, manifest: SSRManifest): Promise<void> => sendCsp(site, manifest, MARKS);

/** With `strictDynamic`, a script file may run only if an import map gives its hash. */
async function integrityMap(output: Output): Promise<{ text: string; hashes: string[] }> {
  const integrity: Record<string, string> = {};
  for (const file of [...output.files.keys()].sort())
    if (file.startsWith(`${output.assetsFolder}/`) && file.endsWith('.js'))
      integrity[output.link(file)] = await cspHash(output.site, asText(output.files.get(file)!));
  const text = JSON.stringify({ integrity });
  return { text, hashes: [...Object.values(integrity), await cspHash(output.site, text)] };
}

/**
 * Returns a function that fills in the placeholders of a linked page, or of its header. As in Astro, every page allows
 * what any page has inlined, because the client router keeps the first page's policy.
 */
export async function policyFinisher(output: Output, linker: Linker): Promise<(text: string) => string> {
  const { site } = output;
  const hashesOf = (texts: Iterable<string>) => Promise.all([...texts].map((text) => cspHash(site, text)));
  const { csp } = site.settings.config.security;
  const map = typeof csp === 'object' && csp.scriptDirective?.strictDynamic ? await integrityMap(output) : undefined;
  const scripts = [...(await hashesOf(linker.inlinedScripts())), ...(map?.hashes ?? [])];
  const styles = await hashesOf(linker.inlinedStyles);
  // Astro has hashed each stylesheet that dev mode inlines, but linking has removed those tags.
  const outdated = (await hashesOf(linker.replacedStyles)).filter((hash) => !styles.includes(hash));
  const listed = (hashes: string[]) => [...new Set(hashes)].map((hash) => ` '${hash}'`).join('');
  return (text) =>
    outdated
      .reduce((rest, hash) => rest.replaceAll(` '${hash}'`, ''), text)
      .replaceAll(` '${MARKS.scriptHash}'`, listed(scripts))
      .replaceAll(` '${MARKS.styleHash}'`, listed(styles))
      .replace(`>${MARKS.importMap}<`, () => `>${map?.text}<`);
}

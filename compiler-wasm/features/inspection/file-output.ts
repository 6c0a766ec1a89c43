import { isMarkupComponent } from '../../../protocol/components.ts';
import type { FileOutput } from '../../../protocol/reports.ts';
import { absolutePath, urlToPath } from '../../core/files/paths.ts';
import { runningPath, writtenText } from '../../core/files/rewritten.ts';
import type { Compiled } from '../../core/graph/module.ts';
import { parseModule } from '../../core/graph/syntax.ts';
import type { Site } from '../../core/site/site.ts';
import { styleLanguage } from '../styles/languages.ts';

const SCRIPT = /(?<!\.d)\.([cm]?[jt]s|[jt]sx)$/;
const PAGE = /\.(mdx?|markdown|html)$/;

/**
 * Omits `range`, which repeats `start` and `end`, and BigInt values, which JSON cannot hold and `raw` already shows.
 */
const printTree = (tree: unknown) =>
  JSON.stringify(tree, (key, value) => (key === 'range' || typeof value === 'bigint' ? undefined : value), 2);

/** A component imports its own styles and scripts, by queries on its own path. */
async function loadParts(site: Site, path: string, { code }: Compiled): Promise<{ js: string[]; css: string[] }> {
  const parts = { js: [] as string[], css: [] as string[] };
  const ids = [...code.matchAll(/"([^"\n]+\?[^"\n]+)"/g)].map(([, id]) => id).filter((id) => id.startsWith(`${path}?`));
  for (const id of new Set(ids)) {
    const isScript = id.includes('type=script');
    const part = (await (isScript ? site.browser : site.server.cache).get(id)) as Compiled;
    if (isScript) parts.js.push(`// Script ${parts.js.length + 1}, for the browser\n${part.code.trim()}`);
    else if (part.css) parts.css.push(part.css.trim());
  }
  return parts;
}

export async function fileOutput(site: Site, file: string): Promise<FileOutput> {
  const path = runningPath(site.files, absolutePath(file));
  if (!site.files.isFile(path)) throw new Error(`${file} does not exist.`);
  const isCompiled = SCRIPT.test(path) || isMarkupComponent(path) || PAGE.test(path) || styleLanguage(path);
  if (!isCompiled || path.startsWith(urlToPath(site.settings.config.publicDir))) return {};

  const compiled = (await site.server.cache.get(path)) as Compiled;
  const parts = await loadParts(site, path, compiled);
  const tree = path.endsWith('.astro')
    ? JSON.parse(
        (await site.tools.withAstroCompiler((compiler) => compiler.parseAstroSync(writtenText(site.files, path)!))).ast,
      )
    : compiled.code && parseModule(compiled.code);
  return {
    js: [compiled.code, ...parts.js].join('\n\n') || undefined,
    css: compiled.css ?? (parts.css.join('\n\n') || undefined),
    tree: tree ? printTree(tree) : undefined,
  };
}

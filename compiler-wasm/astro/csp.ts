// `security.csp`, as Astro's manifest holds it.
import { generateCspDigest } from '@astrojs/runtime/_internal/core/encryption.js';
import type { SSRManifest } from 'astro';
import { ROOT } from '../core/files/paths.ts';
import type { Site } from '../core/site/site.ts';
import { FONTS_MODULE } from './assets/modules.ts';
import { internalsOf, loadPart } from './internals.ts';
import * as cspPart from './parts/csp.ts';

type CspHash = `sha256-${string}`;

type Options = Parameters<typeof cspPart.getAlgorithm>[0];

const optionsOf = (site: Site) => site.settings.config.security.csp as Options;

/** The hash by which a policy allows a script or a stylesheet. */
export const cspHash = (site: Site, content: string): Promise<string> =>
  generateCspDigest(content, cspPart.getAlgorithm(optionsOf(site)));

/**
 * Returns the config's policy with the given hashes added. In dev mode, pages can add to the policy but it is not sent.
 */
export async function manifestCsp(
  site: Site,
  scriptHashes: string[] = [],
  styleHashes: string[] = [],
): Promise<SSRManifest['csp']> {
  const csp = await loadPart(site, cspPart);
  const options = optionsOf(site);
  const scriptDirective = {
    resources: csp.getScriptResources(options),
    hashes: [...csp.getScriptHashes(options), ...(scriptHashes as CspHash[])],
    strictDynamic: csp.getStrictDynamic(options),
  };
  const styleDirective = {
    resources: csp.getStyleResources(options),
    hashes: [...csp.getStyleHashes(options), ...(styleHashes as CspHash[])],
  };
  const [script, style] = [scriptDirective, styleDirective].map((directive) => csp.partitionByKind(directive).default);
  return {
    cspDestination: undefined,
    algorithm: csp.getAlgorithm(options),
    directives: csp.getDirectives(internalsOf(site).settings),
    scriptDirective,
    scriptHashes: script.hashes,
    scriptResources: script.resources,
    isStrictDynamic: scriptDirective.strictDynamic,
    styleDirective,
    styleHashes: style.hashes,
    styleResources: style.resources,
  };
}

/** Placeholders in a rendered page for values that are known only once its scripts and styles have been bundled. */
export interface CspMarks {
  scriptHash: string;
  styleHash: string;
  importMap: string;
}

/** Makes pages include the policy, as they do in a build. The policy allows the scripts and styles that Astro adds. */
export async function sendCsp(site: Site, manifest: SSRManifest, marks: CspMarks): Promise<void> {
  const csp = await loadPart(site, cspPart);
  const { settings } = internalsOf(site);
  const { experimental, prefetch, fonts } = settings.config;
  const algorithm = csp.getAlgorithm(optionsOf(site));
  const nothingBundled = { inlinedScripts: new Map(), pagesByViteID: new Map(), propagatedStylesMap: new Map() };
  const tracking = { settings, algorithm, internals: nothingBundled as never };
  const scripts = [marks.scriptHash, ...(await csp.trackScriptHashes(tracking))];
  const styles = [marks.styleHash, ...(await csp.trackStyleHashes(tracking))];
  if (fonts?.length) {
    type Fonts = { componentDataByCssVariable: Map<string, { css: string }> };
    const { componentDataByCssVariable } = await site.server.import<Fonts>(FONTS_MODULE, `${ROOT}/`);
    settings.injectedCsp.fontResources.add("'self'");
    for (const { css } of componentDataByCssVariable.values()) {
      styles.push(await cspHash(site, css));
      // A provider's font is not copied into the build, so the page loads it from the provider.
      for (const [origin] of css.matchAll(/(?<=url\(["']?)https?:\/\/[^/]+/g))
        settings.injectedCsp.fontResources.add(origin);
    }
  }
  const speculationRulesContent =
    experimental.clientPrerender && prefetch
      ? csp.generateSpeculationRulesContent(typeof prefetch === 'object' && !!prefetch.prefetchAll)
      : undefined;
  if (speculationRulesContent) scripts.push(await cspHash(site, speculationRulesContent));
  const importMapContent = csp.getStrictDynamic(optionsOf(site)) ? marks.importMap : undefined;
  manifest.csp = { ...(await manifestCsp(site, scripts, styles))!, speculationRulesContent, importMapContent };
  manifest.shouldInjectCspMetaTags = true;
}

// `security.csp`, as Astro's manifest holds it.
import { generateCspDigest } from '@astrojs/runtime/_internal/core/encryption.js';
import type { SSRManifest } from 'astro';
import * as csp from 'astro/dist/core/csp/common.js';
import { partitionByKind } from 'astro/dist/core/csp/runtime.js';
import { generateSpeculationRulesContent } from 'astro/dist/prefetch/speculation-rules.js';
import { ROOT } from '../core/files/paths.ts';
import type { Site } from '../core/site/site.ts';
import { FONTS_MODULE } from './assets/modules.ts';
import { internalsOf } from './internals.ts';

type CspHash = `sha256-${string}`;

type Options = Parameters<typeof csp.getAlgorithm>[0];

const optionsOf = (site: Site) => site.settings.config.security.csp as Options;

/** The hash by which a policy allows a script or a stylesheet. */
export const cspHash = (site: Site, content: string): Promise<string> =>
  generateCspDigest(content, csp.getAlgorithm(optionsOf(site)));

/**
 * Returns the config's policy with the given hashes added. In dev mode, pages can add to the policy but it is not sent.
 */
export function manifestCsp(site: Site, scriptHashes: string[] = [], styleHashes: string[] = []): SSRManifest['csp'] {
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
  const [script, style] = [scriptDirective, styleDirective].map((directive) => partitionByKind(directive).default);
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
      ? generateSpeculationRulesContent(typeof prefetch === 'object' && !!prefetch.prefetchAll)
      : undefined;
  if (speculationRulesContent) scripts.push(await cspHash(site, speculationRulesContent));
  const importMapContent = csp.getStrictDynamic(optionsOf(site)) ? marks.importMap : undefined;
  manifest.csp = { ...manifestCsp(site, scripts, styles)!, speculationRulesContent, importMapContent };
  manifest.shouldInjectCspMetaTags = true;
}

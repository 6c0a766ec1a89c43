// Astro's font API, assembled from Astro's own parts. A project's font is served as a file, and a remote font by its
// provider.
import type { FontFetcher, FontFileIdGenerator, UrlResolver } from 'astro/dist/assets/fonts/definitions.js';
import type { FontFamily } from 'astro/dist/assets/fonts/types.js';
import { withLocalFiles, type LocateFont } from './local-fonts.ts';
import { fileUrl } from '../../core/http/file-urls.ts';
import { Buffer } from '../../node/buffer.ts';
import { placeOf } from '../../core/problems/project-error.ts';
import { configFile } from '../../core/site/config-file.ts';
import type { LoadContext } from '../../core/site/feature.ts';
import type { Site } from '../../core/site/site.ts';
import { createFontResolver, fetchFromProvider } from './font-resolver.ts';
import { loadPart, type AstroLogger } from '../internals.ts';
import * as fontsPart from '../parts/fonts.ts';
import { loadFontReader } from '../stand-ins/fontace.ts';

const bold = (text: string) => `"${text}"`;

/** A font file's id is unique to its face, and starts with the file's address. */
const fontFileIdGenerator: FontFileIdGenerator = {
  generate: ({ originalUrl, cssVariable, font }) =>
    JSON.stringify([originalUrl, cssVariable, font.weight, font.style, font.meta?.subset]),
};

const urlResolver: UrlResolver = {
  resolve(id) {
    const [source] = JSON.parse(id) as string[];
    return source.startsWith('/') ? fileUrl(source) : source;
  },
  cspResources: [],
  urls: [],
};

const createFontFetcher = (site: Site): FontFetcher => ({
  fetch: async ({ url, init }) =>
    Buffer.from(
      url.startsWith('/')
        ? (site.files.read(url) as Uint8Array)
        : new Uint8Array(await (await fetchFromProvider(url, init ?? undefined)).arrayBuffer()),
    ) as Awaited<ReturnType<FontFetcher['fetch']>>,
});

export async function computeFonts(context: LoadContext, locate: LocateFont) {
  const { site } = context;
  const families = site.settings.config.fonts as FontFamily[];
  const failed = new Set<string>();
  function warn(message: string, hint?: string): void {
    const file = configFile(site.files);
    const family = families.find(({ name }) => message.includes(bold(name)));
    if (family && failed.has(family.name)) return;
    context.warn(message, {
      hint,
      place: file ? placeOf(file, site.files.text(file), family?.name ?? 'fonts') : undefined,
    });
  }
  function giveUp(family: string, error: Error): void {
    warn(
      `The font ${bold(family)} could not be loaded, so its fallbacks are used: ${error.message.replace('fetch failed: ', '')}`,
      'A font file in the project, with fontProviders.local(), needs no network.',
    );
    failed.add(family);
  }
  const logger = { warn: (_label: string, message: string) => warn(message) } as AstroLogger;

  const astro = await loadPart(site, fontsPart);
  const defaults = astro.DEFAULTS;
  const [hasher] = await Promise.all([astro.XxhashHasher.create(), loadFontReader()]);
  const located = await Promise.all(families.map((family) => withLocalFiles(family, locate, warn)));
  const resolvedFamilies = located.map((family) => astro.resolveFamily({ family, hasher }));
  const fontResolver = createFontResolver(site, giveUp);
  await Promise.all(
    resolvedFamilies.map((family) => astro.validateFamilyProperties({ family, fontResolver, logger, bold })),
  );

  const fontTypeExtractor = new astro.NodeFontTypeExtractor();
  const { fontFamilyAssets } = await astro.computeFontFamiliesAssets({
    resolvedFamilies,
    fontResolver,
    defaults,
    bold,
    logger,
    stringMatcher: new astro.LevenshteinStringMatcher(),
    getOrCreateFontFamilyAssets: (input) => astro.getOrCreateFontFamilyAssets({ ...input, bold, logger }),
    filterAndTransformFontFaces: (input) =>
      astro.filterAndTransformFontFaces({ ...input, fontFileIdGenerator, fontTypeExtractor, urlResolver }),
    collectFontAssetsFromFaces: (input) =>
      astro.collectFontAssetsFromFaces({ ...input, fontFileIdGenerator, hasher, defaults }),
  });

  const cssRenderer = new astro.MinifiableCssRenderer({ minify: site.command === 'build' });
  const fontMetricsResolver = new astro.CapsizeFontMetricsResolver({
    fontFetcher: createFontFetcher(site),
    cssRenderer,
  });
  const systemFallbacksProvider = new astro.RealSystemFallbacksProvider();
  const components = await astro.collectComponentData({
    cssRenderer,
    defaults,
    fontFamilyAssets,
    optimizeFallbacks: (input) =>
      astro.optimizeFallbacks({ ...input, fontMetricsResolver, systemFallbacksProvider }).catch((error: Error) => {
        warn(
          `The font ${bold(input.family.name)} could not be measured, so its fallbacks are not adjusted to it: ${error.message}`,
        );
        return null;
      }),
  });
  return { components: [...components], data: astro.collectFontData(fontFamilyAssets) };
}

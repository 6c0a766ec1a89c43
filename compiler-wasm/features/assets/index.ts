import picomatch from 'picomatch/posix';
import { FONTS_MODULE, IMAGE_STYLES_MODULE, assetModules } from '../../astro/assets/modules.ts';
import { projectPath } from '../../core/files/paths.ts';
import type { Feature, LoadContext } from '../../core/site/feature.ts';

const IMAGES = 'jpe?g|a?png|tiff|webp|gif|svg|avif';

/** The extensions that Vite treats as assets. Importing an asset gives its URL. */
const ASSETS = `${IMAGES}|bmp|jfif|pjpeg|pjp|ico|cur|jxl|mp4|webm|ogg|mp3|wav|flac|aac|opus|mov|m4a|vtt|woff2?|eot|ttf|otf|webmanifest|pdf|txt`;

const isIncludedByConfig = ({ path, site }: LoadContext) =>
  [site.settings.config.vite.assetsInclude ?? []]
    .flat()
    .some((pattern) =>
      typeof pattern === 'string'
        ? [path, projectPath(path)].some((name) => picomatch.isMatch(name, pattern, { dot: true }))
        : path.search(pattern) >= 0,
    );

/** A quick test for `new URL('…', import.meta.url)`, which avoids parsing most modules. */
const NEW_URL = /[`'"]\s*,\s*import\.meta\.url/;

export const assets: Feature = {
  modules: {
    ...assetModules,
    [IMAGE_STYLES_MODULE]: { generate: async (context) => (await import('./generated.ts')).imageStyles(context) },
    [FONTS_MODULE]: { generate: async (context) => (await import('./generated.ts')).fontData(context) },
    'virtual:orrery:image-sources': { native: async (site) => (await import('./image-sources.ts')).imageSources(site) },
  },
  transform: (compiled, context) =>
    context.side === 'browser' && NEW_URL.test(compiled.code)
      ? import('./new-url.ts').then(({ linkNewUrls }) => linkNewUrls(compiled, context))
      : compiled,
  kinds: [
    { id: /[?&](shared)?worker(&|$)/, load: () => import('./worker.ts') },
    { id: /[?&]url(&|$)/, load: () => import('./url.ts') },
    {
      id: new RegExp(`^[^?]*\\.(${IMAGES})($|\\?.*astroContentImageFlag)`, 'i'),
      load: () => import('../../astro/assets/image-import.ts'),
    },
    { id: new RegExp(`^[^?]*\\.(${ASSETS})(\\?|$)`, 'i'), load: () => import('./url.ts') },
    { id: /\.wasm(\?|$)/, load: () => import('./wasm.ts') },
    { id: /^\//, applies: isIncludedByConfig, load: () => import('./url.ts') },
  ],
};

import picomatch from 'picomatch/posix';
import { projectPath } from '../files/paths.ts';
import type { Feature, LoadContext } from '../site/feature.ts';

const IMAGES = 'jpe?g|a?png|tiff|webp|gif|svg|avif';

/** What Vite takes to be an asset: importing one gives its URL. */
const ASSETS = `${IMAGES}|bmp|jfif|pjpeg|pjp|ico|cur|jxl|mp4|webm|ogg|mp3|wav|flac|aac|opus|mov|m4a|vtt|woff2?|eot|ttf|otf|webmanifest|pdf|txt`;

const isIncludedByConfig = ({ path, site }: LoadContext) =>
  [site.settings.config.vite.assetsInclude ?? []]
    .flat()
    .some((pattern) =>
      typeof pattern === 'string'
        ? [path, projectPath(path)].some((name) => picomatch.isMatch(name, pattern, { dot: true }))
        : path.search(pattern) >= 0,
    );

export const assetKinds: Feature = {
  kinds: [
    { id: /[?&](shared)?worker(&|$)/, load: () => import('./worker.ts') },
    { id: /[?&]url(&|$)/, load: () => import('./url.ts') },
    {
      id: new RegExp(`^[^?]*\\.(${IMAGES})($|\\?.*astroContentImageFlag)`, 'i'),
      load: () => import('../astro/image-import.ts'),
    },
    { id: new RegExp(`^[^?]*\\.(${ASSETS})(\\?|$)`, 'i'), load: () => import('./url.ts') },
    { id: /\.wasm(\?|$)/, load: () => import('./wasm.ts') },
    { id: /^\//, applies: isIncludedByConfig, load: () => import('./url.ts') },
  ],
};

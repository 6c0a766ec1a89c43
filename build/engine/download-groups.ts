// Which of the engine's entry points are downloaded together. Each is given by the end of its path.

/**
 * The engine starts in two stages, and each stage becomes one file. The second holds the modules that nearly every
 * first page needs. If they were fetched one after another, each would cost a round trip.
 */
export const ENGINE_STAGES = [
  ['compiler-wasm/entries/main.ts'],
  [
    'compiler-wasm/entries/serve.ts',
    'scripts/typescript.ts',
    'dist/runtime/compiler/index.js',
    'virtual-modules/middleware.js',
  ],
];

/**
 * A project that needs one entry point of a group usually needs the others. A request costs the browser more time
 * than the few kilobytes that a finer split saves.
 */
export const ENGINE_COMPANIONS = {
  config: ['core/config/validate.js', 'api/config-entry.ts', 'astro/dist/zod.js'],
  adapters: ['adapters/adapter.ts', 'astro/sessions.ts'],
  versions: ['own/warnings.ts', 'own/choose.ts', 'markdown/own-packages.ts'],
  packages: [
    'packages/resolve.ts',
    'packages/compile.ts',
    'packages/stylesheets.ts',
    'on-disk/prepare.ts',
    'commonjs/server-loader.ts',
    'own/import.ts',
    'pack/pack.ts',
  ],
  content: [
    'content/collections.ts',
    'content/api-module.ts',
    'content/loaders/index.js',
    'content/runtime.js.js',
    'content/data-store.js.js',
    'dist/content/config.js',
  ],
  satteri: ['markdown/packages.ts', '/satteri/dist/index.js', 'markdown-satteri/dist/index.js'],
  remark: [
    'markdown-remark/dist/index.js',
    '/unified/index.js',
    '/vfile/index.js',
    '/remark-parse/index.js',
    '/remark-gfm/index.js',
    '/remark-rehype/index.js',
    '/remark-smartypants/dist/plugin.js',
    '/rehype-raw/index.js',
    '/rehype-stringify/index.js',
    '/unist-util-visit/index.js',
    '/unist-util-visit-parents/index.js',
    '/unist-util-remove-position/index.js',
    '/mdast-util-definitions/index.js',
    '/hast-util-from-html/index.js',
    '/hast-util-to-text/index.js',
  ],
  images: [
    'astro/assets/code.ts',
    'assets/index.js.js',
    'Image.astro.js',
    'Picture.astro.js',
    'Font.astro.js',
    'fonts/runtime.js.js',
    'utils/remoteProbe.js',
    'features/assets/generated.ts',
  ],
  // These are alone, and are listed so that the tiny chunks which they share are merged.
  plugins: ['vite-plugins/driver.ts'],
  postcss: ['styles/postcss.ts'],
  sitemap: ['@astrojs/sitemap/dist/index.js'],
  fs: ['node/modules/fs/index.ts'],
  url: ['node/modules/url.ts'],
  util: ['node/modules/util.ts'],
};

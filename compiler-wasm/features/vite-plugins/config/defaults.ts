// Vite's defaults, for plugins to read. The engine itself uses few of them.
import { EXTENSIONS } from '../../../core/graph/find-file.ts';

/** A unit test checks that this is the release that the conformance cases were recorded with. */
export const VITE_VERSION = '8.4.4';

export const META = { viteVersion: VITE_VERSION, rollupVersion: '4.23.0', rolldownVersion: '1.5.1' };

export const RESOLVE_DEFAULTS = {
  defaultClientConditions: ['module', 'browser', 'development|production'],
  defaultServerConditions: ['module', 'node', 'development|production'],
  defaultExternalConditions: ['node', 'module-sync'],
  defaultClientMainFields: ['browser', 'module', 'jsnext:main', 'jsnext'],
  defaultServerMainFields: ['module', 'jsnext:main', 'jsnext'],
};

const ASSET_ENDINGS =
  'a?png|bmp|jpe?g|jfif|pjpeg|pjp|gif|svg|ico|webp|avif|cur|jxl|tiff|mp4|webm|ogg|mp3|wav|flac|aac|opus|mov|m4a|vtt|woff2?|eot|ttf|otf|webmanifest|pdf|txt';

export const ASSET_FILE = new RegExp(`\\.(${ASSET_ENDINGS})(\\?.*)?$`, 'i');

export const isCSSRequest = (id: string): boolean =>
  /\.(css|less|sass|scss|styl|stylus|pcss|postcss|sss)($|\?)/.test(id);

export function environmentDefaults(isClient: boolean, isBuild: boolean) {
  const side = isClient ? 'Client' : 'Server';
  return {
    consumer: isClient ? 'client' : 'server',
    keepProcessEnv: !isClient,
    isBundled: isBuild,
    define: {},
    resolve: {
      conditions: [...RESOLVE_DEFAULTS[`default${side}Conditions`], 'astro'],
      externalConditions: [...RESOLVE_DEFAULTS.defaultExternalConditions],
      mainFields: [...RESOLVE_DEFAULTS[`default${side}MainFields`]],
      extensions: [...EXTENSIONS],
      dedupe: [],
      external: [],
      noExternal: [],
      builtins: [],
      preserveSymlinks: false,
    },
    optimizeDeps: {
      include: [],
      exclude: [],
      needsInterop: [],
      extensions: [],
      esbuildOptions: {},
      rolldownOptions: {},
    },
    dev: { warmup: [], sourcemap: { js: true } },
    build: {
      target: 'esnext',
      outDir: 'dist',
      assetsInlineLimit: 4096,
      cssCodeSplit: true,
      cssMinify: isClient,
      minify: isClient && 'oxc',
      sourcemap: false,
      ssr: isBuild && !isClient,
      lib: false,
      manifest: false,
      write: true,
      watch: null,
      emitAssets: true,
      modulePreload: { polyfill: true },
      commonjsOptions: { include: [/node_modules/], extensions: ['.js', '.cjs'] },
      dynamicImportVarsOptions: { exclude: [/node_modules/] },
      rollupOptions: {},
    },
  };
}

export const sharedDefaults = (root: string) => ({
  server: {
    port: 4321,
    strictPort: false,
    middlewareMode: false,
    headers: {},
    watch: {},
    fs: { strict: true, allow: [root], deny: ['.env', '.env.*', '*.{crt,pem}', '**/.git/**'] },
  },
  preview: {},
  css: { transformer: 'postcss', devSourcemap: false },
  json: { namedExports: true, stringify: 'auto' },
  ssr: { target: 'node', external: [], noExternal: [], optimizeDeps: {}, resolve: {} },
  worker: { format: 'iife', rollupOptions: {}, rolldownOptions: {} },
  oxc: {},
  esbuild: {},
  html: {},
  experimental: {},
});

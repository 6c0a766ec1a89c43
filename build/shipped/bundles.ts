// esbuild's options for each group of shipped modules.
import fs from 'node:fs';
import path from 'node:path';
import type { BuildOptions, Plugin } from 'esbuild';
import { CHUNK_PREFIX, type Mode } from '../../compiler-wasm/packages/shipped/catalog.ts';
import { SHIPPED_VERSIONS } from '../../compiler-wasm/packages/shipped/versions.ts';
import type { Side } from '../../protocol/reports.ts';
import { standIns, type StandInRule } from '../stand-ins.ts';
import { ROOT } from '../target.ts';

const packageFile = (file: string) => path.join(ROOT, 'node_modules', file);

/** Picks portable builds of packages that, on Node, would resolve to CommonJS or import `node:stream`. */
const portableBuilds: Plugin = {
  name: 'portable-builds',
  setup(build) {
    const resolve = (file: string) => build.resolve(packageFile(file), { kind: 'import-statement', resolveDir: ROOT });
    build.onResolve({ filter: /^vue$/ }, () => resolve('vue/dist/vue.runtime.esm-bundler.js'));
    build.onResolve({ filter: /^@vue\/[\w-]+$/ }, ({ path: name }) =>
      resolve(`${name}/dist/${path.basename(name)}.esm-bundler.js`),
    );
    build.onResolve({ filter: /^preact\/compat\/server$/ }, () => resolve('preact/compat/server.browser.js'));
  },
};

const sideOptions = (side: Side, mode: Mode): BuildOptions => ({
  platform: side === 'server' ? 'neutral' : 'browser',
  mainFields: ['module', 'main'],
  conditions: side === 'server' ? ['worker', 'node', mode] : [mode],
  // A production bundle is bundled again later, and tree-shakes better if it keeps the comments that mark pure calls.
  minifyWhitespace: side === 'server' || mode === 'development',
  define: {
    'process.env.NODE_ENV': JSON.stringify(mode),
    // These bundles bypass the module graph, which is what preserves an AsyncLocalStorage across `await`. This flag
    // makes Svelte avoid AsyncLocalStorage by rendering one async component tree at a time.
    'globalThis.process.versions.webcontainer': 'true',
    __VUE_OPTIONS_API__: 'true',
    __VUE_PROD_DEVTOOLS__: 'false',
    __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false',
  },
});

/** One bundle with shared chunks, so that every entry sees the same instance of each package. */
export const libraryOptions = (side: Side, mode: Mode): BuildOptions => ({
  ...sideOptions(side, mode),
  splitting: true,
  external: ['node:*'],
  publicPath: side === 'browser' ? CHUNK_PREFIX : undefined,
  plugins: [portableBuilds],
});

/** Svelte's renderer uses runes in the browser. */
const svelteModules = (mode: Mode): Plugin => ({
  name: 'svelte-modules',
  setup(build) {
    build.onLoad({ filter: /\.svelte\.js$/ }, async ({ path: file }) => {
      const { compileModule } = await import('svelte/compiler');
      const options = { filename: path.basename(file), dev: mode === 'development' };
      return { contents: compileModule(fs.readFileSync(file, 'utf8'), options).js.code };
    });
  },
});

export function glueOptions(side: Side, mode: Mode): BuildOptions {
  const libraries = Object.keys(SHIPPED_VERSIONS).filter((name) => !name.startsWith('@astrojs/'));
  const filter = new RegExp(`^(astro:|virtual:|(${libraries.join('|')})($|/))`);
  const leaveToGraph: Plugin = {
    name: 'leave-to-graph',
    setup: (build) =>
      build.onResolve({ filter }, ({ path, kind }) => (kind === 'entry-point' ? undefined : { path, external: true })),
  };
  return { ...sideOptions(side, mode), plugins: [leaveToGraph, svelteModules(mode)] };
}

const COMPILER_STAND_INS: StandInRule[] = [
  { specifier: /^(node:)?path$/, use: { file: 'node_modules/path-browserify/index.js' } },
  {
    specifier: /^(node:)?assert$/,
    use: { code: 'module.exports = (holds, message) => { if (!holds) throw new Error(message); };' },
  },
  // These modules are only needed for options that the engine never sets.
  { specifier: /^@babel\/preset-typescript|^@vue\/babel-plugin-resolve-type$/, use: 'unused' },
];

export const compilerOptions: BuildOptions = {
  platform: 'browser',
  minifyWhitespace: true,
  define: { 'process.env.NODE_ENV': '"development"' },
  plugins: [standIns(COMPILER_STAND_INS)],
};

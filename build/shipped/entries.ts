// Which modules of the shipped packages are bundled.
import fs from 'node:fs';
import path from 'node:path';
import { REFRESH_PREFIX } from '../../compiler-wasm/packages/shipped/catalog.ts';
import { SHIPPED_VERSIONS } from '../../compiler-wasm/packages/shipped/versions.ts';
import type { Side } from '../../protocol/reports.ts';
import { ROOT } from '../target.ts';

/** Specifiers, each with the file that it is built from. */
export const COMPILERS: Record<string, string> = {
  'svelte/compiler': 'svelte/compiler',
  'vue/compiler-sfc': '@vue/compiler-sfc/dist/compiler-sfc.esm-browser.js',
  babel: './compiler-wasm/packages/shipped/babel.ts',
};

export const REFRESH_FOLDER = 'compiler-wasm/features/frameworks/refresh/runtimes';

/** The frameworks' refresh runtimes. They are glue too, so that they use whichever copy of a framework the page does. */
export const REFRESH_RUNTIMES: Record<string, string> = {
  ...Object.fromEntries(
    ['react', 'preact', 'vue'].map((name) => [REFRESH_PREFIX + name, `./${REFRESH_FOLDER}/${name}.ts`]),
  ),
  [`${REFRESH_PREFIX}solid`]: 'solid-refresh',
};

/** Matches the subpaths that are not bundled: types, and modules that only Node or a tool can use. */
const LEFT_OUT =
  /\*|\/(action|elements|jsx|editor|storage|stream-node|container-renderer|devtools(?<!^preact\/devtools))$|\.d\.ts$|\.(node|bun|edge)$|\/profiling$|\/.+\/package\.json$/;

const isIntegration = (specifier: string) => specifier.startsWith('@astrojs/');

function subpaths(name: string): string[] {
  const { exports } = JSON.parse(fs.readFileSync(path.join(ROOT, 'node_modules', name, 'package.json'), 'utf8'));
  const keys = Object.keys(exports ?? {}).filter((key) => key.startsWith('.'));
  return (keys.length ? keys : ['.']).map((key) => name + key.slice(1));
}

export function specifiersFor(side: Side): string[] {
  const otherSide = side === 'server' ? /\/client(-dev|-v17)?\.js$|\/polyfill-support\.js$/ : /\/server(-v17)?\.js$/;
  return Object.keys(SHIPPED_VERSIONS)
    .flatMap((name) => subpaths(name).filter((specifier) => specifier !== name || !isIntegration(name)))
    .filter((specifier) => !LEFT_OUT.test(specifier) && !otherSide.test(specifier) && !(specifier in COMPILERS));
}

/** Glue modules import virtual modules, or a package that the config may swap, so the graph resolves their imports. */
export const isGlue = (specifier: string): boolean => isIntegration(specifier) || specifier === '@nanostores/react';

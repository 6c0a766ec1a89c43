// Which modules of the shipped packages are bundled.
import fs from 'node:fs';
import path from 'node:path';
import { SHIPPED_VERSIONS } from '../../compiler-wasm/packages/shipped/versions.ts';
import type { Side } from '../../protocol/reports.ts';
import { ROOT } from '../target.ts';

/** Specifiers, each with the file that it is built from. */
export const COMPILERS: Record<string, string> = {
  'svelte/compiler': 'svelte/compiler',
  'vue/compiler-sfc': '@vue/compiler-sfc/dist/compiler-sfc.esm-browser.js',
  babel: './compiler-wasm/packages/shipped/babel.ts',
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

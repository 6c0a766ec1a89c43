// A bundler gives a CommonJS entry only a default export, but project code imports names from it.
import { execFileSync } from 'node:child_process';
import type { Plugin } from 'esbuild';
import { ROOT } from '../target.ts';

export const isCommonJs = (specifier: string): boolean =>
  /^(react|react-dom|@nanostores\/lit)(\/|$)/.test(specifier) && !specifier.endsWith('.json');

/** Lists each module's export names. This runs in a separate process, because the names depend on `NODE_ENV`. */
export function exportNames(specifiers: string[], mode: string): Record<string, string[]> {
  const script = `
    const names = ${JSON.stringify(specifiers)}.map((specifier) => [specifier, Object.keys(require(specifier))]);
    process.stdout.write(JSON.stringify(Object.fromEntries(names)), () => process.exit());`;
  const output = execFileSync(process.execPath, ['--conditions=worker', '--input-type=commonjs', '-e', script], {
    cwd: ROOT,
    env: { ...process.env, NODE_ENV: mode },
    encoding: 'utf8',
  });
  return JSON.parse(output);
}

/** Serves `commonjs:SPECIFIER` as an ES module. */
export const commonJsEntries = (names: Record<string, string[]>): Plugin => ({
  name: 'commonjs-entries',
  setup(build) {
    build.onResolve({ filter: /^commonjs:/ }, ({ path }) => ({
      path: path.slice('commonjs:'.length),
      namespace: 'commonjs',
    }));
    build.onLoad({ filter: /./, namespace: 'commonjs' }, ({ path: specifier }) => ({
      contents: `const all = require(${JSON.stringify(specifier)});
        export default all;
        export const { ${names[specifier].filter((name) => name !== 'default')} } = all;`,
      resolveDir: ROOT,
    }));
  },
});

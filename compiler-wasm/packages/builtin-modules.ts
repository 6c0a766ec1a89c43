// Node's built-ins as installed packages get them. Many import one that they never use on this path, so a missing
// one fails only when it is called.
import builtinModules from 'builtin-modules';
import { urlToPath } from '../core/files/paths.ts';
import type { Namespace } from '../core/graph/module.ts';
import { serverLoader } from './commonjs/server-loader.ts';
import type { Compile } from '../core/site/feature.ts';
import { isNodeBuiltin, missingBuiltin, type Builtin } from '../node/builtins.ts';
import { POLYFILLS } from '../node/polyfills.ts';

const moduleBuiltin: Builtin = async (site) => ({
  default: {
    builtinModules,
    isBuiltin: isNodeBuiltin,
    createRequire: (from: string | URL) =>
      serverLoader(site).requireFrom(String(from).startsWith('file:') ? urlToPath(from) : String(from)),
  },
});

const BUILTINS: Record<string, Builtin> = { ...POLYFILLS, module: moduleBuiltin };

/** Names that tools probe on any module, to learn what kind it is. */
const PROBED = ['then', '__esModule', 'toJSON'];

function missing(explain: () => Error): Namespace {
  const member = function () {
    throw explain();
  };
  const get = (own: Namespace, key: string | symbol) =>
    typeof key === 'symbol' || key in own || PROBED.includes(key) ? Reflect.get(own, key) : member;
  const exported = new Proxy({}, { get });
  return new Proxy({ default: exported, 'module.exports': exported }, { get });
}

function missingInBrowser(name: string): string {
  if (name === 'empty') return '{}';
  const fail = `function () { throw new Error(${JSON.stringify(missingBuiltin(name, 'browser').message)}); }`;
  return `new Proxy({}, { get: (own, key) => typeof key === 'symbol' || key in own || ${JSON.stringify(PROBED)}.includes(key) ? own[key] : ${fail} })`;
}

export const compile: Compile = async ({ site, side, query }) => {
  const [name] = query.keys();
  if (side === 'browser')
    return { code: `const missing = ${missingInBrowser(name)}; export default missing;`, isCommonJs: true };
  if (!Object.hasOwn(BUILTINS, name))
    return {
      namespace: missing(() => missingBuiltin(name, 'server')),
    };
  const exported = (await BUILTINS[name](site)).default;
  return { namespace: { ...exported, default: exported, 'module.exports': exported } };
};

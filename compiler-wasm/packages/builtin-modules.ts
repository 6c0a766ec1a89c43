// Node's built-ins as modules of the graph. Code often imports a built-in that it never uses, so a missing built-in
// fails only when it is called.
import { ROOT, urlToPath } from '../core/files/paths.ts';
import type { Namespace } from '../core/graph/module.ts';
import { ProjectError } from '../core/problems/project-error.ts';
import type { Compile } from '../core/site/feature.ts';
import type { Site } from '../core/site/site.ts';
import { builtinNames } from '../node/builtins.ts';
import { BUILTINS } from '../node/modules/index.ts';
import { unavailableError } from '../node/modules/unavailable.ts';
import { threadState } from '../node/thread-state.ts';

const moduleBuiltin = async (site: Site) => {
  const [{ createModule }, { serverLoader }] = await Promise.all([
    import('../node/modules/module.ts'),
    import('./commonjs/server-loader.ts'),
  ]);
  return createModule((from) =>
    serverLoader(site).requireFrom(String(from).startsWith('file:') ? urlToPath(from) : String(from || `${ROOT}/`)),
  );
};

/** Names that tools probe on any module, to learn what kind it is. */
const PROBED = ['then', '__esModule', 'toJSON'];

function missing(explain: (member: string) => Error): Namespace {
  const get = (own: Namespace, key: string | symbol) =>
    typeof key === 'symbol' || key in own || PROBED.includes(key)
      ? Reflect.get(own, key)
      : function () {
          throw explain(key);
        };
  const exported = new Proxy({}, { get });
  return new Proxy({ default: exported, 'module.exports': exported }, { get });
}

/**
 * Returns the code of a built-in for the browser. As in Vite, reading a member throws in project code, and gives a
 * warning and `undefined` in a package.
 */
function externalized(name: string, isStrict: boolean): string {
  if (name === 'empty') return '{}';
  const [before, after] = [
    `Module "${name}" has been externalized for browser compatibility. Cannot access "${name}.`,
    '" in client code.',
  ];
  const message = `${JSON.stringify(before)} + key + ${JSON.stringify(after)}`;
  const complain = isStrict ? `throw new Error(${message})` : `console.warn(${message})`;
  return `new Proxy({}, { get(own, key) { if (typeof key === 'symbol' || key in own || ${JSON.stringify(PROBED)}.includes(key)) return own[key]; ${complain}; } })`;
}

/** Loads a built-in and leaves it where `process.getBuiltinModule` finds it. */
async function loadBuiltin(site: Site, name: string): Promise<object> {
  const exported = await (name === 'module' ? moduleBuiltin : BUILTINS[name])(site);
  threadState.builtins.set(name, exported);
  return exported;
}

export const compile: Compile = async ({ site, side, query }) => {
  const [name] = query.keys();
  if (side === 'browser') {
    const code = externalized(query.get(name) || name, !!query.get(name));
    return { code: `const missing = ${code}; export default missing;`, isCommonJs: true };
  }
  if (name === 'module' || Object.hasOwn(BUILTINS, name)) {
    const exported = await loadBuiltin(site, name);
    return { namespace: { ...exported, default: exported, 'module.exports': exported } };
  }
  if (builtinNames().some((known) => known.replace('node:', '') === name) || name.startsWith('_'))
    return { namespace: missing((member) => unavailableError(name, member)) };
  throw Object.assign(new ProjectError(`No such built-in module: node:${name}`), {
    code: 'ERR_UNKNOWN_BUILTIN_MODULE',
  });
};

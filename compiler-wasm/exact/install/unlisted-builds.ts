// Some napi-rs packages publish a WebAssembly build without depending on it, and some have none.
import type { Manifest } from '../../../project/packages/manifest.ts';
import type { FileSystem } from '../../core/files/file-system.ts';
import { hasTwin } from '../../packages/twins/names.ts';

const [NATIVE, WASM] = ['-linux-x64-gnu', '-wasm32-wasi'];

/** The name and version of the build that the package's loader will look for, if the package does not list it. */
export function unlistedBuildOf({ name = '', optionalDependencies = {} }: Manifest): [string, string] | undefined {
  const native = Object.keys(optionalDependencies).find((build) => build.endsWith(NATIVE));
  if (!native || hasTwin(name) || name === 'rollup') return undefined;
  const build = native.replace(NATIVE, WASM);
  return build in optionalDependencies ? undefined : [build, optionalDependencies[native]];
}

/** Such a package is often imported for a task that never runs, so it fails only when it is called. */
export function writeMissingBuild(files: FileSystem, owner: string, { name }: Manifest, build: string): void {
  const message = JSON.stringify(`${name} needs native code, and the registry has no ${build} to run in its place.`);
  const code = `module.exports = new Proxy({}, {
  get: (own, key) => (typeof key === 'symbol' || /^(then$|__)/.test(key) ? own[key] : function () { throw new Error(${message}); }),
});`;
  files.write(`${owner}/node_modules/${build}/package.json`, JSON.stringify({ name: build }));
  files.write(`${owner}/node_modules/${build}/index.js`, code);
}

// A native addon that napi-rs has built comes as a `wasm32-wasi` package too.
import { asBytes } from '../core/files/file-system.ts';
import { ProjectError } from '../core/problems/project-error.ts';
import type { AddonBuild, Surroundings } from '../core/surroundings.ts';
import { readManifest } from './manifest.ts';

export type Addon = Record<string, (...args: unknown[]) => unknown>;

/** Starts the WebAssembly in such a package's folder, and resolves to the addon's exports. */
export async function startWasmAddon(
  { files, tools }: Pick<Surroundings, 'files' | 'tools'>,
  folder: string,
  tool: AddonBuild['tool'],
): Promise<Addon> {
  const fileEnding = (ending: string) => `${folder}/${files.list(folder).find((name) => name.endsWith(ending))}`;
  // The package's own loader starts threads, so it is not run. Its text gives the export names and the memory size.
  const loader = files.text(fileEnding('.wasi-browser.js')) ?? '';
  const wasm = files.read(fileEnding('.wasm32-wasi.wasm'));
  const initialPages = Number(/\binitial: (\d+)/.exec(loader)?.[1]);
  const { name, version, dependencies, peerDependencies } = readManifest(files, folder);
  const emnapi = Number(/\d+/.exec({ ...peerDependencies, ...dependencies }['@emnapi/core'] ?? '1'));
  if (!wasm || !initialPages || (emnapi !== 1 && emnapi !== 2))
    throw new ProjectError(`${name} ${version} cannot run here: its WebAssembly is not built for emnapi 1 or 2.`, {
      title: 'Native package',
      hint: 'Use an older release, or run the project on Node.',
    });
  const call = await tools.startAddon({ tool, wasm: asBytes(wasm), initialPages, emnapi });
  const names = Array.from(loader.matchAll(/^export const (\w+)/gm), ([, exported]) => exported);
  return Object.fromEntries(names.map((exported) => [exported, (...args: unknown[]) => call(exported, args)]));
}

// Sets up what a laptop has before `astro` is typed: the packages on disk, and a Node that can run them.
import type NodeFs from 'node:fs';
import type { EngineOptions } from '../../protocol/engine.ts';
import { Memory } from '../core/memory.ts';
import type { Surroundings } from '../core/surroundings.ts';
import { builtinNamed, loadBuiltins } from './builtins.ts';
import type { Ports } from './http/ports.ts';
import { installAll } from './install/install-all.ts';
import type { Wanted } from './install/manifest.ts';
import { replaceRollup } from './install/rollup.ts';
import { ModuleLoader, loadLexers, type Substitute } from './modules/loader.ts';
import { isAddonLoader, type Addons } from './threads/addons.ts';
import { FileLog } from './threads/file-log.ts';
import { findTwins } from './twins.ts';

/** The exact engine gets its tools from the project's own packages. */
export type ExactSurroundings = Omit<Surroundings, 'tools'>;

interface Parts {
  surroundings: ExactSurroundings;
  options: EngineOptions;
  wanted: Wanted;
  ports: Ports;
  addons: Addons;
}

export async function startMachine({ surroundings, options, wanted, ports, addons }: Parts): Promise<ModuleLoader> {
  const { files, kept } = surroundings;
  // An addon that does not compile fails again, with its error, if it is used.
  const compiling: Promise<void>[] = [];
  const [installed] = await Promise.all([
    kept.ready.then(() =>
      installAll(surroundings, options, wanted, (contents) => compiling.push(addons.prepare(contents).catch(() => {}))),
    ),
    loadBuiltins(new Memory(surroundings as Surroundings), surroundings, ports),
    loadLexers(),
    addons.ready,
  ]);
  await replaceRollup(surroundings, installed);
  const log = new FileLog(files);
  const addon = (file: string): Substitute => ({
    isLoaded: true,
    async load() {},
    get: () => addons.start(file, files, fs, log.buffer),
  });
  const loader: ModuleLoader = new ModuleLoader({
    files,
    builtin: (name) => builtinNamed(name, loader),
    substituteFor: (file) => (isAddonLoader(file) ? addon(file) : twins.get(file)),
  });
  const fs = builtinNamed('fs', loader) as typeof NodeFs;
  // `process.getBuiltinModule` finds only what has been asked for.
  builtinNamed('module', loader);
  const twins = await findTwins(installed, loader.resolver, surroundings, fs);
  await Promise.all(compiling);
  return loader;
}

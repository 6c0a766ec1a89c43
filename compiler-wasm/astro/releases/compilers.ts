// The compiler that a downloaded release depends on: one written in Rust since Astro 7, and one written in Go before.
import lentModules from 'orrery:lent-packages';
import { lazily } from '../../core/once.ts';
import type { CompileComponent } from '../../core/site/release.ts';
import type { AstroCompiler } from '../../core/surroundings.ts';
import { readManifest } from '../../packages/manifest.ts';
import { startWasmAddon } from '../../packages/wasm-addon.ts';
import { compileWith } from '../compile.ts';
import { bundledCompiler, keepingResults } from '../kept-compile.ts';
import { goCompiler } from './go-compiler.ts';
import type { ReleaseFiles } from './release-files.ts';

const RUST = '@astrojs/compiler-rs';
const BINDING = '@astrojs/compiler-binding';

/** Starts the compiler in `folder` when a component first needs it, which a second visit's may never do. */
function onDemand({ options }: ReleaseFiles, folder: string, start: () => Promise<CompileComponent>): CompileComponent {
  const started = lazily(start);
  const compile: CompileComponent = async (...args) => (await started())(...args);
  return keepingResults(options.kept, folder, compile);
}

async function rustCompiler(release: ReleaseFiles, owner: string): Promise<CompileComponent> {
  const { dependencies } = release.options;
  if ((await dependencies.pick(owner, RUST))?.version === lentModules[RUST].version)
    return bundledCompiler(release.options);
  const binding = await dependencies.install(await dependencies.install(owner, RUST), BINDING);
  const folder = await dependencies.install(binding, `${BINDING}-wasm32-wasi`);
  return onDemand(release, folder, async () => {
    const addon = await startWasmAddon(release.options, folder, 'compiler');
    return compileWith(async (work) => work(addon as unknown as AstroCompiler));
  });
}

export async function loadCompiler(release: ReleaseFiles): Promise<CompileComponent> {
  const { dependencies, folder, files } = release.options;
  const needs = readManifest(files, folder).dependencies ?? {};
  if (needs['@astrojs/compiler']) {
    const compiler = await dependencies.install(folder, '@astrojs/compiler');
    return onDemand(release, compiler, () => goCompiler(release, compiler));
  }
  // Since 7.4 this package calls the compiler, and npm may give it another version than Astro's own.
  const PLUGIN = '@astrojs/vite-plugin-astro';
  const owners = [...(needs[PLUGIN] ? [await dependencies.install(folder, PLUGIN)] : []), folder];
  const owner = owners.find((candidate) => dependencies.rangeOf(candidate, RUST));
  if (!owner) throw new Error('it depends on no compiler that Orrery knows.');
  return rustCompiler(release, owner);
}

// Runs the build hooks of Vite plugins.
import { WatchList } from '../../core/files/watch-list.ts';
import { ROOT } from '../../core/files/paths.ts';
import { warnOfConfig } from '../../core/site/config-file.ts';
import type { PluginDriver } from '../vite-plugins/driver.ts';
import { OutputHooks } from '../vite-plugins/output/output-hooks.ts';
import type { Linker } from './linker.ts';
import type { Output } from './output.ts';

/**
 * A plugin gets its chunk's file name before anything is bundled, so the file with that name forwards to the real
 * chunk.
 */
async function bundleEmittedChunks({ site, output: emitted }: PluginDriver, output: Output, linker: Linker) {
  const ids = new Map<string, string>();
  // Bundling one chunk may emit the next, which this loop then reaches too.
  for (const { type, side, id, importer = `${ROOT}/`, fileName } of emitted.files.values()) {
    if (type !== 'chunk' || ids.has(fileName)) continue;
    if (side === 'server') {
      warnOfConfig(
        site,
        `A Vite plugin emits ${id} as a chunk for the server, which is left out: server code is not bundled here.`,
        'plugins',
      );
      continue;
    }
    ids.set(fileName, await site.source.resolve(id!, importer, 'browser', new WatchList()));
    await linker.bundle([...ids.values()]);
  }
  for (const [fileName, id] of ids) {
    const [chunk] = linker.entries.get(id)!.chunks;
    const link = JSON.stringify(output.link(chunk));
    const hasDefault = output.chunks.get(chunk)!.exports.includes('default');
    output.files.set(fileName, `export * from ${link};${hasDefault ? `export { default } from ${link};` : ''}`);
  }
}

/** Runs the hooks that come before pages are linked, and returns the object that runs the later hooks. */
export async function renderWithPlugins(driver: PluginDriver, output: Output, linker: Linker): Promise<OutputHooks> {
  await bundleEmittedChunks(driver, output, linker);
  const hooks = new OutputHooks(driver, output.files);
  await hooks.render([...output.chunks.values()]);
  return hooks;
}

import { isProjectPath, splitId } from '../../core/files/paths.ts';
import { WatchList } from '../../core/files/watch-list.ts';
import type { LoadContext } from '../../core/site/feature.ts';

const USES_COMMONJS = /\brequire\(|\bmodule\.exports\b/;

/**
 * Runs a config or a plugin, and returns its default export. Editing that file or its imports outdates the stylesheet.
 */
export async function importWatched(
  specifier: string,
  importer: string,
  { site, watch }: LoadContext,
): Promise<unknown> {
  const resolution = new WatchList();
  watch(resolution.isOutdatedBy);
  const file = await site.source.resolve(specifier, importer, 'server', resolution);
  const text = (isProjectPath(file) && /\.(m?[jt]s|cts)$/.test(file) && site.files.text(file)) || '';
  const id = USES_COMMONJS.test(text) && !text.includes('createRequire') ? `${file}?style-config` : file;
  const exports = await site.server.import(id, importer);
  const reached = new Set([await site.server.load(id)]);
  for (const record of reached) {
    if (!isProjectPath(record.id)) continue;
    watch(splitId(record.id)[0]);
    for (const imported of [...record.imports, ...record.dynamicImports]) reached.add(imported);
  }
  return exports.default ?? exports;
}

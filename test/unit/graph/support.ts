import { FileSystem } from '../../../compiler-wasm/core/files/file-system.ts';
import { expandMacros } from '../../../compiler-wasm/core/graph/expand-macros.ts';
import { findFile } from '../../../compiler-wasm/core/graph/find-file.ts';
import { ServerGraph } from '../../../compiler-wasm/core/graph/server-graph.ts';

/** A graph of these files, which lie in `folder`. An object among them stands for a module that has already run. */
export function project(sources, define = {}, folder = '/project/') {
  const files = new FileSystem();
  const change = (changes) =>
    Object.entries(changes).map(([name, code]) =>
      files.write(folder + name, typeof code === 'object' && code ? '' : code),
    );
  change(sources);
  const compiled = [];
  const graph = new ServerGraph(
    {
      async resolve(specifier, importer, _side, watched) {
        const file = findFile(files, new URL(specifier, `file://${importer}`).pathname, watched.watchPresence);
        if (!file) throw new Error(`no ${specifier}`);
        return file;
      },
      async load(path, _side, { watch }) {
        watch(path);
        const name = path.replace(folder, '');
        compiled.push(name);
        if (typeof sources[name] === 'object') return sources[name];
        return expandMacros({ code: files.text(path) }, { path, files, watch, define, expandAlias: () => undefined });
      },
    },
    { MODE: 'test' },
  );
  return {
    graph,
    compiled,
    load: (name = 'main') => graph.import(`./${name}`, folder),
    write: (changes) => graph.invalidate(change(changes)),
  };
}

// What the `shipped` build target tells the engine, in `__orrery/shipped/catalog.json`.

export type Mode = 'development' | 'production';

/** File names by specifier. */
export type Entries = Record<string, string>;

interface Variant {
  /**
   * Native modules for the server. They import only each other, so the browser evaluates them and the graph never
   * parses them.
   */
  native: Entries;
  /** For the server's graph. */
  server: Entries;
  browser: Entries;
}

export interface Catalog extends Record<Mode, Variant> {
  /** The compilers, which are native modules too. */
  compilers: Entries;
}

/** The bare specifier under which a file for the browser imports its chunks. */
export const CHUNK_PREFIX = 'orrery-shipped/';

/** The bare specifier under which the browser gets each framework's refresh runtime. */
export const REFRESH_PREFIX = 'orrery-refresh/';

/** In `dependencies.json`: for each provided package, the range of every package that npm would install with it. */
export type ProvidedDependencies = Record<string, Record<string, string>>;

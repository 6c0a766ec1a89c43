import type { SourceMapInput } from '@jridgewell/trace-mapping';
import type { Side } from '../../../protocol/reports.ts';
import type { WatchList } from '../files/watch-list.ts';

export type Namespace = Record<string, unknown>;

/** A module as standard JavaScript. */
export interface Compiled {
  code: string;
  /** Without a source map, lines are assumed to be where they were in the source. */
  map?: SourceMapInput;
  /** The stylesheet that importing this module adds to a page. */
  css?: string;
  /** What Astro needs to know of a component to place styles and scripts in `<head>`. */
  head?: { containsHead: boolean; propagates: boolean };
  /**
   * Whether the styles of this module's imports reach a page only if the module is rendered, as for a collection entry.
   */
  isStyleBoundary?: boolean;
  /**
   * For the browser: whether the default export is a `module.exports`, which may have more names than the module
   * exports.
   */
  isCommonJs?: boolean;
  /** Components that `client:*` sends to the browser. */
  islands?: { specifier: string; only: boolean }[];
  /** Parts of the file that are modules of their own, such as `<style>` blocks, by query. */
  parts?: Map<string, Compiled>;
}

/** A server module that the engine has already evaluated, such as Astro's runtime. */
export interface Native {
  namespace: Namespace;
  /** Whether reading an export may run code, so that it must not be read before it is used. */
  isLazy?: boolean;
}

export type Loaded = Compiled | Native;

/** Finds and loads modules for a graph. Both methods record on `watched` the files that their result depends on. */
export interface ModuleSource {
  resolve(specifier: string, importer: string, side: Side, watched: WatchList): Promise<string>;
  load(id: string, side: Side, watched: WatchList): Promise<Loaded>;
}

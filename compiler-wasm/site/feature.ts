// How the engine is extended. `features.ts` lists the features.
import type { Side } from '../../protocol/reports.ts';
import type { FileChange } from '../files/file-system.ts';
import type { WatchList } from '../files/watch-list.ts';
import type { Loaded, Namespace } from '../graph/module.ts';
import type { ErrorDetails } from '../problems/project-error.ts';
import type { Site } from './site.ts';

export type Awaitable<Value> = Value | Promise<Value>;

/** What is being compiled. Whatever is read through it is watched, so an edit to that compiles the module again. */
export interface LoadContext {
  site: Site;
  side: Side;
  id: string;
  /** The id without its query. */
  path: string;
  query: URLSearchParams;
  /** Of this module, unless another path is given. */
  text(path?: string): string;
  bytes(path?: string): Uint8Array;
  watch: WatchList['watch'];
  resolve(specifier: string, importer?: string): Promise<string>;
  /** Another module's compiled form. */
  load(id: string, side?: Side): Promise<Loaded>;
  /** The warning lasts until the module is outdated. */
  warn(message: string, details?: ErrorDetails): void;
}

export type Compile = (context: LoadContext) => Awaitable<Loaded>;

export interface FileKind {
  /** Tested against the id, with its query. The first kind that matches compiles it. */
  id: RegExp;
  /** A further test, for a kind that depends on the config. */
  applies?(context: LoadContext): boolean;
  load(): Awaitable<{ compile: Compile }>;
}

/** A file from a package that runs through the graph, made by an import that ends in `?hosted` or `?bundled`. */
export interface HostedFile {
  id: string;
  code: string;
  imports: Record<string, () => Promise<{ hosted: HostedFile } | { id: string; namespace: Namespace }>>;
}

/** A module that is known by name, such as `astro:middleware`. */
export type NamedModule =
  /** Evaluated once, with the engine, for the server side. */
  | { native(): Promise<object> }
  | { hosted(): Promise<{ default: HostedFile }> }
  | { generate: Compile }
  | { alias: string }
  | { server?: NamedModule; browser?: NamedModule };

export interface ResolveRequest {
  site: Site;
  side: Side;
  /** Without its query. */
  specifier: string;
  importer: string;
  watched: WatchList;
}

export interface Feature {
  modules?: Record<string, NamedModule>;
  kinds?: FileKind[];
  /** Asked about any specifier that no alias or plugin has claimed, before named modules and files. */
  resolveFirst?(request: ResolveRequest): Awaitable<string | undefined>;
  /** Asked about a bare specifier that no alias, named module or plugin has claimed. */
  resolve?(request: ResolveRequest): Awaitable<string | undefined>;
  /** Runs once the config is settled, before the first request. */
  start?(site: Site): Awaitable<void>;
  /** Runs after edits, before the next request. Returns true if pages may now render differently. */
  update?(site: Site, changes: FileChange[]): Awaitable<boolean | void>;
}

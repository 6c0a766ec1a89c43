// How the engine is extended. `server/features.ts` lists the features.
import type { Side } from '../../../protocol/reports.ts';
import type { FileChange } from '../files/file-system.ts';
import type { WatchList } from '../files/watch-list.ts';
import type { Compiled, Loaded, Namespace } from '../graph/module.ts';
import type { ErrorDetails } from '../problems/project-error.ts';
import type { Site } from './site.ts';

export type Awaitable<Value> = Value | Promise<Value>;

/**
 * Describes the module being compiled. Files read through the context are watched, so editing them recompiles the
 * module.
 */
export interface LoadContext {
  site: Site;
  side: Side;
  id: string;
  /** The id without its query. */
  path: string;
  query: URLSearchParams;
  /** Reads this module's file, unless another path is given. */
  text(path?: string): string;
  bytes(path?: string): Uint8Array;
  watch: WatchList['watch'];
  resolve(specifier: string, importer?: string): Promise<string>;
  /** Another module's compiled form. */
  load(id: string, side?: Side): Promise<Loaded>;
  /** The warning lasts until the module is outdated. */
  warn(message: string, details?: ErrorDetails): void;
  /**
   * Has Vite plugins transform text that is not yet the module's JavaScript. The `source` stage runs the plugins that
   * come before Vite's compilers, and `css` runs those that see a finished stylesheet. No plugin runs twice.
   */
  applyPlugins(text: string, stage: 'source' | 'css'): Awaitable<string>;
}

export type Compile = (context: LoadContext) => Awaitable<Loaded>;

export interface FileKind {
  /** Tested against the id, with its query. The first kind that matches compiles it. */
  id: RegExp;
  /** A further test, for a kind that depends on the config. */
  applies?(context: LoadContext): boolean;
  load(): Awaitable<{ compile: Compile }>;
}

/** A file from a package that runs through the graph, made by an import that ends in `?carried` or `?bundled`. */
export interface CarriedFile {
  id: string;
  code: string;
  imports: Record<string, () => Promise<{ carried: CarriedFile } | { id: string; namespace: Namespace }>>;
}

/** A module that is known by name, such as `astro:middleware`. */
export type NamedModule =
  /** For the server side only. It is part of the engine's bundle, so the module graph never parses it. */
  | { native(site: Site): Promise<object> }
  /** Its text goes through the module graph, as a project's file does. */
  | { carried(): Promise<{ default: CarriedFile }> }
  | { generate: Compile }
  | { alias: string }
  | { server?: NamedModule; browser?: NamedModule };

export interface ResolveRequest {
  site: Site;
  side: Side;
  /** The specifier, without its query. */
  specifier: string;
  importer: string;
  watched: WatchList;
}

/** Finds the compiler for an id's file kind. */
export type FindCompiler = (id: string, context: LoadContext) => Compile | undefined;

/** A site's Vite plugins. They decide when the engine's own resolver and compilers are called. */
export interface ModulePlugins {
  resolve(specifier: string, importer: string, side: Side, watched: WatchList): Promise<string>;
  /** Returns false for a module that Vite would leave to Node, and for the engine's own modules. */
  handles(id: string, side: Side): boolean;
  load(context: LoadContext, findCompiler: FindCompiler): Promise<Loaded>;
}

export interface Feature {
  modules?: Record<string, NamedModule>;
  /**
   * Finds a module that is not in `modules`, for tables too large to load at start-up. Also returns its canonical name.
   */
  findModule?(specifier: string): Promise<[name: string, module: NamedModule] | undefined> | undefined;
  kinds?: FileKind[];
  /** Asked about any specifier that no alias or plugin has claimed, before named modules and files. */
  resolveFirst?(request: ResolveRequest): Awaitable<string | undefined>;
  /** Asked about a bare specifier that no alias, named module or plugin has claimed. */
  resolve?(request: ResolveRequest): Awaitable<string | undefined>;
  /** May change what a module has compiled to. */
  transform?(compiled: Compiled, context: LoadContext): Awaitable<Compiled>;
  /** Runs once Astro has settled the config, and may still add to its `vite` options. */
  configure?(site: Site): Awaitable<void>;
  /** Runs after every `configure`, before the first request. */
  start?(site: Site): Awaitable<void>;
  /** Runs after edits, before the next request. Returns true if pages may now render differently. */
  update?(site: Site, changes: FileChange[]): Awaitable<boolean | void>;
  /** Runs when the site is replaced or its engine is closed, even if the site never started. */
  close?(site: Site): Awaitable<void>;
}

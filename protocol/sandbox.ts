// The public API.
import type { PackageDeclarations, PackageQuery } from './declarations.ts';
import type { FileChanges, Files } from './files.ts';
import type {
  BuildResult,
  ConfigInfo,
  CookieInfo,
  ElementInfo,
  EngineName,
  Evaluation,
  FileOutput,
  HeaderList,
  Problem,
  RouteInfo,
  SandboxEvents,
  Side,
} from './reports.ts';

export { ASTRO_VERSION } from './astro-version.ts';

export type { EngineName };

/** Throws for anything but an engine's name, since running another engine than the one that was meant would mislead. */
export function checkEngine(engine: unknown = 'fast'): EngineName {
  if (engine === 'fast' || engine === 'exact') return engine;
  throw new TypeError(`The engine must be "fast" or "exact", not ${JSON.stringify(engine)}.`);
}

export interface RunOptions {
  /** The default is `fast`. */
  engine?: EngineName;
  /** Turns off support for older Astro, so that a project fails just as Astro does. */
  strict?: boolean;
  /** `build` previews the built site. The default is `dev`. */
  mode?: 'dev' | 'build';
  /**
   * The release of Astro to run: a version, a tag of the registry such as `latest`, or a tarball's URL. It wins over
   * the lock file, which wins over the range in `package.json`.
   */
  astro?: string;
}

export interface SandboxOptions extends RunOptions {
  files: Files;
  /** The element that the preview is placed in. Without a container, the preview is hidden. */
  container?: HTMLElement;
  /** A page to show immediately. Without a path, the preview is empty until `navigate` is called. */
  path?: string;
  /** Shows a page that has no styles of its own in the reader's colour scheme and a plain font. */
  baseStyle?: boolean;
  /** A private, stable name (`a-z`, `0-9`, `-`) that gives a project the same origin, and so its caches, every time. */
  id?: string;
  /**
   * Marks the code as the user's or the owner's own, so it may run without asking when the sandbox has the app's
   * origin.
   */
  trusted?: boolean;
}

export interface RequestOptions {
  method?: string;
  headers?: Record<string, string>;
  body?: string | Uint8Array;
  /** Sends and keeps the preview's cookies. */
  cookies?: boolean;
}

export interface SandboxResponse {
  status: number;
  headers: HeaderList;
  body: Uint8Array;
  /** The error that made this an error page, or cut it short. */
  problem?: Problem;
}

/** The part of a sandbox that the host frame implements. */
export interface SandboxCalls {
  /**
   * Sends one request as a plain HTTP client would. It uses no cookie jar by default, follows no redirect and drops no
   * header.
   */
  request(path: string, init?: RequestOptions): Promise<SandboxResponse>;
  /**
   * Writes files, or deletes those set to `null`. Later requests see the change, and the preview updates automatically.
   */
  write(changes: FileChanges): Promise<void>;
  /** Resolves when the preview has loaded the page. */
  navigate(path: string): Promise<void>;
  back(): Promise<void>;
  forward(): Promise<void>;
  reload(): Promise<void>;
  configure(options: RunOptions): Promise<void>;
  /** Starts the server side afresh and reloads the preview. */
  retry(): Promise<void>;
  /** Lists the routes in priority order. */
  routes(): Promise<RouteInfo[]>;
  /** What `astro info` says of the config. Rejects if the config file cannot be run. */
  info(): Promise<ConfigInfo>;
  output(file: string): Promise<FileOutput>;
  /** The HTML that the server sent for the previewed page. */
  pageHtml(): Promise<string>;
  /** Runs a REPL line, which may use `await`. What it throws comes back with `threw` set. */
  evaluate(code: string, side: Side): Promise<Evaluation>;
  /** Lists the REPL's variables, or the properties of the value at a path such as `['Astro', 'url']`. */
  completions(path: string[], side: Side): Promise<string[]>;
  /** Downloads the types of a package, at the version that the project has. The project itself is not changed. */
  declarations(query: PackageQuery): Promise<PackageDeclarations | undefined>;
  /** The previewed page's elements that match. */
  query(selector: string, styles?: string[], options?: { spaced?: boolean }): Promise<ElementInfo[]>;
  cookies(): Promise<CookieInfo[]>;
  clearCookies(): Promise<void>;
}

export interface Sandbox extends SandboxCalls {
  /** The value of `Astro.url.origin`. It changes only when a preview that hung is restarted. */
  readonly origin: string;
  /** Builds the project. Progress is reported as `tasks` events, and a failure names the route. */
  build(options?: { signal?: AbortSignal }): Promise<BuildResult>;
  /**
   * Returns a function that stops listening. `page`, `problems`, `release` and `tasks` also report their current
   * value immediately.
   */
  on<Type extends keyof SandboxEvents>(type: Type, listener: (detail: SandboxEvents[Type]) => void): () => void;
  destroy(): void;
}

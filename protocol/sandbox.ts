// The public API.
import type { FileChanges, Files } from './files.ts';
import type {
  BuildResult,
  CookieInfo,
  ElementInfo,
  Evaluation,
  FileOutput,
  HeaderList,
  RouteInfo,
  SandboxEvents,
  Side,
} from './reports.ts';

export const ASTRO_VERSION = '7.5.1';

export interface RunOptions {
  /** Turns off support for older Astro, so that a project fails just as Astro does. */
  strict?: boolean;
  /** `build` previews the built site. The default is `dev`. */
  mode?: 'dev' | 'build';
}

export interface SandboxOptions extends RunOptions {
  files: Files;
  /** Where the preview goes. Without one it is hidden. */
  container?: HTMLElement;
  /** A page to show at once. Without one, the preview is empty until `navigate`. */
  path?: string;
  /** A private, stable name (`a-z`, `0-9`, `-`) that gives a project the same origin, and so its caches, every time. */
  id?: string;
  /** The code is the user's or the site's own, so it may run without asking where the sandbox has the app's origin. */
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
}

/** The part of a sandbox that the host frame implements. */
export interface SandboxCalls {
  /** One exchange as an HTTP client sees it: no cookie jar, no redirect followed, no header dropped. */
  request(path: string, init?: RequestOptions): Promise<SandboxResponse>;
  /** `null` deletes. Later requests see the change, and the preview follows by itself. */
  write(changes: FileChanges): Promise<void>;
  /** Resolves when the preview has loaded the page. */
  navigate(path: string): Promise<void>;
  back(): Promise<void>;
  forward(): Promise<void>;
  reload(): Promise<void>;
  configure(options: RunOptions): Promise<void>;
  /** Starts the server side afresh and reloads the preview. */
  retry(): Promise<void>;
  /** In priority order. */
  routes(): Promise<RouteInfo[]>;
  output(file: string): Promise<FileOutput>;
  /** The HTML that the server sent for the previewed page. */
  pageHtml(): Promise<string>;
  /** Runs a REPL line, which may use `await`. What it throws comes back with `threw` set. */
  evaluate(code: string, side: Side): Promise<Evaluation>;
  /** The previewed page's elements that match. */
  query(selector: string, styles?: string[]): Promise<ElementInfo[]>;
  cookies(): Promise<CookieInfo[]>;
  clearCookies(): Promise<void>;
}

export interface Sandbox extends SandboxCalls {
  /** What `Astro.url.origin` is. It changes only when a preview that hung is restarted. */
  readonly origin: string;
  /** Progress comes as `tasks` events. A failure names the route. */
  build(options?: { signal?: AbortSignal }): Promise<BuildResult>;
  /** Returns a function that stops listening. `page`, `problems` and `tasks` also report their present value at once. */
  on<Type extends keyof SandboxEvents>(type: Type, listener: (detail: SandboxEvents[Type]) => void): () => void;
  destroy(): void;
}

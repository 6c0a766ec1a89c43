// What a sandbox tells its owner. Project code can forge all of it: show it as text, never as markup.
import type { FileChanges } from './files.ts';

export interface SourceLocation {
  /** A project path. */
  file: string;
  /** Counted from 1, like `column`. */
  line?: number;
  column?: number;
}

export interface Fix {
  label: string;
  changes: FileChanges;
}

/** `fast` does the work of Vite itself. `exact` runs the project's own `astro`, with real Vite. */
export type EngineName = 'fast' | 'exact';

export interface Problem {
  severity: 'error' | 'warning';
  /** The error's name, such as `CompilerError`. */
  title?: string;
  message: string;
  hint?: string;
  location?: SourceLocation;
  /** The lines around `location`, numbered, with `>` before the one at fault. */
  frame?: string;
  fix?: Fix;
  /** Whether `sandbox.retry()` may help, as after a network failure. */
  retry?: boolean;
  /** Running on this engine may help. */
  engine?: EngineName;
  /** Whether the page shows this error itself, in Vite's overlay. */
  isOnPage?: boolean;
  /** Whether the exact engine can run only once the app has the project, in a tab that is isolated as a whole. */
  needsTab?: boolean;
}

/** A value described for display, to a limited depth and breadth. */
export interface Inspected {
  type: 'string' | 'number' | 'boolean' | 'nullish' | 'symbol' | 'function' | 'error' | 'object';
  /** One line for most values, such as `Array(3) [1, 2, 3]`. A string is given as it is, without quotes. */
  text: string;
  children?: [key: string, value: Inspected][];
}

/** The result of a REPL line. */
export interface Evaluation {
  value: Inspected;
  threw: boolean;
}

export type Side = 'server' | 'browser';

export interface LogEntry {
  side: Side;
  level: 'debug' | 'log' | 'info' | 'warn' | 'error';
  values: Inspected[];
  location?: SourceLocation;
}

export type HeaderList = [lowerCaseName: string, value: string][];

/** One step of a request: entering or leaving a middleware function, or running the route. */
export interface MiddlewareStep {
  name: string;
  direction: 'in' | 'route' | 'out';
  /** 0 for the outermost function. */
  depth: number;
  /** `locals` as the function passed them to `next` (for `in`), or as they were when it returned (for `out`). */
  locals?: Inspected;
  status?: number;
  /** What this function itself did to the request. */
  action?: { kind: 'redirect' | 'rewrite' | 'answer' | 'throw'; target?: string };
}

export interface RequestRecord {
  method: string;
  /** The path, including the query. */
  path: string;
  route?: { pattern: string; file: string; params: Record<string, string | undefined> };
  status: number;
  requestHeaders: HeaderList;
  responseHeaders: HeaderList;
  milliseconds: number;
  middleware: MiddlewareStep[];
  /** Whether the preview made the request to follow an edit. */
  byEdit?: boolean;
  /** The error that the request ran into. It has no `fix`, which would be out of date after the next edit. */
  problem?: Problem;
}

export interface RouteInfo {
  pattern: string;
  type: 'page' | 'endpoint' | 'redirect' | 'fallback';
  file?: string;
  prerendered: boolean;
  /** Paths that can be visited, with `base`. Empty for a dynamic route that is rendered on demand. */
  paths: string[];
  /** The reason that `getStaticPaths` gave no paths. */
  error?: string;
}

/** What a file compiles to. A part is missing where the kind of file has none. */
export interface FileOutput {
  js?: string;
  css?: string;
  /** The syntax tree, as JSON. */
  tree?: string;
}

export interface CookieInfo {
  name: string;
  value: string;
  path: string;
  httpOnly: boolean;
  /** ISO 8601. Missing for a session cookie. */
  expires?: string;
}

export interface ElementInfo {
  text: string;
  /** The text with spaces between elements, for a message. It is there if `spaced` was asked for. */
  spacedText?: string;
  attributes: Record<string, string>;
  /** The computed values of the properties that were asked for. */
  styles: Record<string, string>;
}

export interface PageState {
  /** Path, query and fragment. */
  path: string;
  title: string;
  status: number;
  loading: boolean;
  canGoBack: boolean;
  canGoForward: boolean;
}

/** Slow work that is under way. */
export interface Task {
  label: string;
  done?: number;
  total?: number;
}

export interface Weight {
  raw: number;
  gzip: number;
}

export interface PageWeight {
  path: string;
  /** The page's key in `BuildResult.files`. */
  file: string;
  html: Weight;
  css: Weight;
  js: Weight;
  /** `broughtBy` names the islands and scripts that need the chunk. */
  chunks: { file: string; weight: Weight; broughtBy: string[] }[];
}

export interface BuildResult {
  /** The contents of `dist/`, keyed by relative path. */
  files: Record<string, string | Uint8Array>;
  /**
   * What an adapter wrote outside `dist/`, keyed by paths such as `.vercel/output/config.json`. Only the exact engine
   * gives these.
   */
  adapterFiles?: Record<string, string | Uint8Array>;
  pages: PageWeight[];
}

export interface PackageInfo {
  name: string;
  /** Missing if no package has this name, as for an integration that is written in the project. */
  version?: string;
}

/** The part of `astro info` that comes from the config. */
export interface ConfigInfo {
  output: string;
  adapter?: PackageInfo;
  integrations: PackageInfo[];
}

/** The release of Astro that runs a project. */
export interface RunningRelease {
  version: string;
  /** The value of the `astro` option that runs this very code again: the version, or the URL of its tarball. */
  id: string;
  /** What the project asked for, if the bundled release runs in its place. A warning then gives the reason. */
  insteadOf?: string;
}

export interface SandboxEvents {
  page: PageState;
  /** Sent when the release has been chosen and loaded, before the first response, and whenever it changes. */
  release: RunningRelease;
  /** All current errors and warnings, whenever the list changes. */
  problems: Problem[];
  /** A batch of log entries. A flood is throttled, with an entry that says how many messages were dropped. */
  logs: LogEntry[];
  request: RequestRecord;
  /** All slow work under way, whenever the list changes. */
  tasks: Task[];
  /** The user clicked an error's location in the preview. */
  reveal: SourceLocation;
  /** The user chose this engine in the preview, and the sandbox is changing to it. Save it with the project. */
  engine: EngineName;
  /** The sandbox changed files itself (a one-click fix, resolved package versions). Save them with the project. */
  files: FileChanges;
}

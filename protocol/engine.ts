// The messages between the host frame and the worker.
import type { PackageDeclarations, PackageQuery } from './declarations.ts';
import type { FileChanges, Files } from './files.ts';
import type { HotMessage, HotUpdate } from './hot.ts';
import type { ReplLine } from './repl.ts';
import type {
  BuildResult,
  ConfigInfo,
  Evaluation,
  FileOutput,
  HeaderList,
  Problem,
  RouteInfo,
  SandboxEvents,
  Side,
} from './reports.ts';
import type { RunOptions } from './sandbox.ts';

/** Project files and modules are served to the preview below this path. */
export const FILE_PREFIX = '/__orrery/file/';

export interface WireRequest {
  method: string;
  url: string;
  headers: HeaderList;
  body?: Uint8Array;
  /** Whether the preview makes the request to follow an edit. */
  byEdit?: boolean;
}

export interface WireResponse {
  status: number;
  statusText?: string;
  headers: HeaderList;
  /** The whole body, or only its beginning if `rest` is set. */
  body: Uint8Array;
  /**
   * A port that streams the rest of the body (see `body-port.ts`). It is a port because Safari cannot transfer a
   * stream.
   */
  rest?: MessagePort;
  /** The error that made this an error page, or cut it short. */
  problem?: Problem;
}

/** A page's WebSocket to its own origin. The URL has the scheme of the page. */
export interface SocketRequest {
  url: string;
  protocols: string[];
}

export type SocketMessage =
  { type: 'open'; protocol: string } | { type: 'message'; data: string | Uint8Array } | { type: 'close' };

export interface EngineOptions extends RunOptions {
  files: Files;
  origin: string;
  registry: string;
  /** Whether only this project runs on the origin, so that what it finds in the origin's storage is its own. */
  ownsOrigin?: boolean;
  /** Whether the project will run on this origin again. */
  isLasting?: boolean;
  /** Packages may come from the servers of these URLs, besides the registry. Without this list, from any. */
  allowedTarballs?: string[];
}

export type EngineEvents = Pick<SandboxEvents, 'problems' | 'logs' | 'request' | 'tasks' | 'files' | 'release'> & {
  /** A package whose server `allowedTarballs` does not allow. Each `release` comes with this, or withdraws it. */
  unapprovedTarball: { name: string; url: string } | undefined;
  /** Whether a tool, such as a compiler, is using the thread. While true, unanswered pings have a longer time limit. */
  toolBusy: boolean;
  /** An open page may be out of date although no file was edited, because a Vite plugin or the page said so. */
  outdated: undefined;
  /** An event for the page's `import.meta.hot.on`. */
  hotMessage: HotMessage;
  /** An edit needs other packages than the exact engine has installed, so a new worker must take over. */
  outgrown: undefined;
  /** The worker cannot go on, although it still answers. */
  crash: Problem;
};

export type EngineEvent = {
  [Type in keyof EngineEvents]: { type: Type; detail: EngineEvents[Type] };
}[keyof EngineEvents];

/** How the edits since the last `applyEdits` call affect an open page. */
export interface Staleness {
  /** The server may now render other HTML. */
  server: boolean;
  /** A script or file that the browser may have loaded changed, and the page must be loaded again. */
  assets: boolean;
  /** How the page can follow the edits as it is. This comes only if neither of the above is true. */
  hot?: HotUpdate;
}

export interface FileFrame {
  url: string;
  line: number;
  column: number;
}

/** A line of a browser's stack trace: in a file that it loaded, or in the text of an inline script. */
export type BrowserFrame = FileFrame | { script: string; offset: number };

export interface InspectorCalls {
  routes(): Promise<RouteInfo[]>;
  info(): Promise<ConfigInfo>;
  output(file: string): Promise<FileOutput>;
  /** `page` is a request for the previewed page, which is what `Astro` describes. */
  evaluate(code: string, page: WireRequest): Promise<Evaluation>;
  completions(path: string[], page: WireRequest): Promise<string[]>;
  declarations(query: PackageQuery): Promise<PackageDeclarations | undefined>;
  compileLine(code: string, side: Side): Promise<ReplLine>;
  /** Where the preview can import a module from. */
  moduleUrl(specifier: string): Promise<string>;
  /** Finds each stack's innermost place in the project's source. */
  locate(stacks: BrowserFrame[][]): Promise<Pick<Problem, 'location' | 'frame'>[]>;
  /** Gives an error of the browser's a hint and a fix, if its cause is known. */
  explain(error: Problem): Promise<Problem>;
}

export interface EngineCalls {
  start(options: EngineOptions): void;
  ping(): void;
  write(changes: FileChanges): void;
  handle(request: WireRequest): Promise<WireResponse>;
  applyEdits(): Promise<Staleness>;
  /** Says that a new page is about to load all of its files, so that hot updates start afresh. */
  startPage(): void;
  /** Takes an event from the page's `import.meta.hot.send`. */
  sendHot(message: HotMessage): void;
  /** Opens a socket to the exact engine's server. The port carries `SocketMessage`s both ways. */
  connect(request: SocketRequest, page: MessagePort): void;
  /** Returns the build's result. The engine must have been started in `build` mode. */
  build(): Promise<BuildResult>;
  /** Calls a method of the inspector, which is loaded on first use. */
  inspect(name: keyof InspectorCalls, args: unknown[]): Promise<unknown>;
  /** The files that the worker has downloaded. */
  loadedUrls(): string[];
  close(): void;
}

/** The hashed names of the files in `__orrery/assets/` that start an engine. */
export interface EngineFiles {
  boot: string;
  engine: string;
  exact: string;
  compiler: string;
}

/** Where a deployment lists its `EngineFiles` for Node's entry. The host frame has them built in. */
export const ENGINE_FILES_PATH = '__orrery/engine.json';

/** The worker's first message. The second is Astro's compiler as a `WebAssembly.Module`, or `null`. */
export interface EngineBoot {
  /** The URLs of copies of the engine's entry, in order of preference. */
  urls: string[];
  /**
   * The port for Comlink's calls and for events, which have no `id`. Sharing a port makes a call's events arrive before
   * its result.
   */
  port: MessagePort;
}

export const downloadFailure = (reason: string): Problem => ({
  severity: 'error',
  title: 'Download failed',
  message: `A part of Orrery could not be downloaded: ${reason}`,
  hint: 'Check the connection and retry. If Orrery has been updated since this page was opened, reload the page.',
  retry: true,
});

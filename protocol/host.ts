// The messages that the host frame exchanges with the page that owns the sandbox, and with the service worker.
import type { WireRequest } from './engine.ts';
import type { Files } from './files.ts';
import type { BuildResult, SandboxEvents } from './reports.ts';
import type { RunOptions, SandboxCalls } from './sandbox.ts';

/**
 * The host frame's path, relative to the deployment's root. Its query has `id`, which names the sandbox, and the
 * owner's `parent` origin and `site`.
 */
export const HOST_PATH = '__orrery/host.html';

/** `frame` isolates the host frame alone, inside any page. `tab` is for an owner whose whole tab is isolated. */
export type Isolation = 'frame' | 'tab';

/** Copies of the host frame's page that are served with other headers. */
export const ISOLATED_HOST_PATHS: Record<Isolation, string> = {
  frame: '__orrery/host-isolated.html',
  tab: '__orrery/host-in-tab.html',
};

/**
 * Relative to the deployment's root. When sandboxes share an origin, a sandbox's pages are below this path plus its id.
 */
export const PREVIEW_PATH = '__orrery/preview/';

/** Relative to the deployment's root. Everything that a host frame loads is below this path. */
export const SANDBOX_FILES_PATH = '__orrery/';

export const HOST_READY = 'orrery:ready';

/** The service worker sends this while a response is open, and the host frame sends it back. */
export const STAY_AWAKE = 'orrery:stay-awake';

export interface HostOptions extends RunOptions {
  files: Files;
  /** What `handOver` gave in the frame before this one. */
  cookies?: string;
  trusted: boolean;
  baseStyle?: boolean;
  /** Whether this origin will be used again, which makes its service worker and caches worth keeping. */
  isLasting: boolean;
}

export interface HostCalls extends SandboxCalls {
  start(options: HostOptions): Promise<void>;
  ping(): void;
  /** Gives the cookie jar, for a frame that is about to take this one's place on the same origin. */
  handOver(): string;
  build(): Promise<BuildResult>;
  cancelBuild(): void;
}

export type SandboxEvent = {
  [Type in keyof SandboxEvents]: { type: Type; detail: SandboxEvents[Type] };
}[keyof SandboxEvents];

/** `openApp` asks the owner to open a link's fragment in the app. A tab that the frame opened could not be isolated. */
export type HostEvent = SandboxEvent | { type: 'openApp'; detail: string };

/** A request from the service worker. It comes with a port, on which the host frame answers with a `WireResponse`. */
export interface ForwardedRequest extends WireRequest {
  destination: string;
  mode: string;
  referrer: string;
  /** With `omit`, cookies are neither sent nor kept. */
  credentials?: RequestCredentials;
}

// Between the host frame and its two neighbours: the page that owns the sandbox, and the service worker.
import type { WireRequest } from './engine.ts';
import type { Files } from './files.ts';
import type { BuildResult, SandboxEvents } from './reports.ts';
import type { RunOptions, SandboxCalls } from './sandbox.ts';

/** From the site's root. Its query has `id`, which names the sandbox, and its owner's `parent` origin and `site`. */
export const HOST_PATH = '__orrery/host.html';

/** From the site's root. Where sandboxes share an origin, each one's pages lie below this and its id. */
export const PREVIEW_PATH = '__orrery/preview/';

export const HOST_READY = 'orrery:ready';

export interface HostOptions extends RunOptions {
  files: Files;

  trusted: boolean;
  /** Whether this origin will be used again, which makes its service worker and caches worth keeping. */
  isLasting: boolean;
}

export interface HostCalls extends SandboxCalls {
  start(options: HostOptions): Promise<void>;
  ping(): void;
  build(): Promise<BuildResult>;
  cancelBuild(): void;
}

export type HostEvent = {
  [Type in keyof SandboxEvents]: { type: Type; detail: SandboxEvents[Type] };
}[keyof SandboxEvents];

/** Comes with a port, on which the host frame answers with a `WireResponse`. */
export interface ForwardedRequest extends WireRequest {
  destination: string;
  mode: string;
  referrer: string;
  /** With `omit`, cookies are neither sent nor kept. */
  credentials?: RequestCredentials;
}

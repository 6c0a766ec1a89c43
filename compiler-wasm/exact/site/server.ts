import type { WireRequest } from '../../../protocol/engine.ts';
import type { Problem } from '../../../protocol/reports.ts';
import type { Activity } from '../activity.ts';
import type { Ports } from '../http/ports.ts';
import type { ExactSurroundings } from '../machine.ts';
import type { ProjectAstro } from './astro.ts';

export interface ServerParts extends Pick<ExactSurroundings, 'files' | 'reporter'> {
  astro: ProjectAstro;
  ports: Ports;
  activity: Activity;
  /** Shows work as a task, and gives it up if it stands still. */
  watched<Result>(label: string, work: () => Promise<Result>): Promise<Result>;
}

/** `astro dev`, or a build and its preview. */
export interface Server {
  /** Resolves to the port once the server runs the project as it is now. */
  start(): Promise<number>;
  /** `write` puts the edit on the disk. */
  edit(write: () => void): void;
  respond(request: WireRequest, signal: AbortSignal): Promise<{ response: Response; problem?: Problem }>;
  /** Resolves to whether the open page must be loaded again, because it will not hear of the edits by itself. */
  applyEdits(): Promise<boolean>;
}

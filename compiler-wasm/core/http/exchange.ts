import type { WireRequest } from '../../../protocol/engine.ts';
import type { RequestRecord } from '../../../protocol/reports.ts';

/** One request, and what has become known of it. */
export interface Exchange {
  readonly request: WireRequest;
  readonly locals: object;
  /** It aborts when the client drops the response. */
  readonly signal: AbortSignal;
  route?: RequestRecord['route'];
  /** The file to blame for an error that names no place. */
  routeFile?: string;
}

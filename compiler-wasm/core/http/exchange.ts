import type { WireRequest } from '../../../protocol/engine.ts';
import type { RequestRecord } from '../../../protocol/reports.ts';

/** A request, with the information gathered while it is handled. */
export interface Exchange {
  readonly request: WireRequest;
  readonly locals: object;
  /** Aborts when the client drops the response. */
  readonly signal: AbortSignal;
  route?: RequestRecord['route'];
  /** The file that an error is attributed to if it names no place. */
  routeFile?: string;
}

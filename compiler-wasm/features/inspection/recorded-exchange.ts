import type { WireRequest } from '../../../protocol/engine.ts';
import type { HeaderList, Problem, RequestRecord } from '../../../protocol/reports.ts';
import type { Exchange } from '../../core/http/exchange.ts';
import type { Reporter } from '../../core/reporter.ts';
import { Trace } from './trace.ts';

/** An exchange that is timed and traced, for the Requests panel. */
export class RecordedExchange implements Exchange {
  readonly request: WireRequest;
  readonly locals = {};
  readonly signal: AbortSignal;
  route?: RequestRecord['route'];
  routeFile?: string;
  #trace = new Trace(this.locals);
  #began = performance.now();

  constructor(request: WireRequest, signal: AbortSignal) {
    this.signal = signal;
    this.request = request;
  }

  async report(reporter: Reporter, status: number, responseHeaders: HeaderList, problem?: Problem): Promise<void> {
    const { method, url, headers, byEdit } = this.request;
    const { pathname, search } = new URL(url);
    reporter.report('request', {
      method,
      path: pathname + search,
      route: this.route,
      status,
      requestHeaders: headers,
      responseHeaders,
      milliseconds: performance.now() - this.#began,
      middleware: await this.#trace.steps(),
      byEdit,
      problem: problem && { ...problem, fix: undefined },
    });
  }
}

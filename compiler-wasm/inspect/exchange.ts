import type { WireRequest } from '../../protocol/engine.ts';
import type { HeaderList, RequestRecord } from '../../protocol/reports.ts';
import { report } from '../reporter.ts';
import { Trace } from './trace.ts';

/** One request, and what has become known of it. */
export class Exchange {
  readonly request: WireRequest;
  readonly locals = {};
  route?: RequestRecord['route'];
  /** Where to look when an error names no place. */
  routeFile?: string;
  #trace = new Trace(this.locals);
  #began = performance.now();

  constructor(request: WireRequest) {
    this.request = request;
  }

  async report(status: number, responseHeaders: HeaderList): Promise<void> {
    const { method, url, headers } = this.request;
    const { pathname, search } = new URL(url);
    report('request', {
      method,
      path: pathname + search,
      route: this.route,
      status,
      requestHeaders: headers,
      responseHeaders,
      milliseconds: performance.now() - this.#began,
      middleware: await this.#trace.steps(),
    });
  }
}

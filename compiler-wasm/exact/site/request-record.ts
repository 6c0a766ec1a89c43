import type { WireRequest, WireResponse } from '../../../protocol/engine.ts';
import type { RequestRecord } from '../../../protocol/reports.ts';
import type { Observer } from './observer.ts';

/** Vite's own modules, and the sources that it serves as modules. */
const FOR_VITE = /^\/(@|node_modules\/|src\/)/;

function routeOf(pathname: string, { routes = [], config }: Observer): RequestRecord['route'] {
  const path = pathname.slice(config?.base.replace(/\/$/, '').length) || '/';
  for (const { patternRegex, pattern, entrypoint, params } of routes) {
    const values = patternRegex.exec(path)?.slice(1);
    if (values)
      return {
        pattern,
        file: entrypoint,
        params: Object.fromEntries(params.map((name, at) => [name.replace('...', ''), values[at]])),
      };
  }
}

/** Describes a request for the Requests panel. Astro does not tell of the steps of its middleware. */
export function requestRecord(
  { method, url, headers, byEdit }: WireRequest,
  { status, problem, headers: responseHeaders }: WireResponse,
  milliseconds: number,
  observer?: Observer,
): RequestRecord | undefined {
  const { pathname, search } = new URL(url);
  if (FOR_VITE.test(pathname) && status < 400) return undefined;
  const route = observer && status !== 404 ? routeOf(pathname, observer) : undefined;
  const path = pathname + search;
  return {
    method,
    path,
    route,
    status,
    requestHeaders: headers,
    responseHeaders,
    milliseconds,
    middleware: [],
    byEdit,
    problem,
  };
}

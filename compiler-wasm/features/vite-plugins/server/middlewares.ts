// `server.middlewares`: a stack in the manner of Connect, which itself needs Node's `http`.
import type { Exchange } from '../../../core/http/exchange.ts';
import type { NodeRequest, NodeResponse } from '../../../node/http-messages.ts';

/** The dev server's own steps for serving a request. Each takes a path without the base. */
export interface ServingSteps {
  files(pathname: string, exchange: Exchange): Promise<Response | undefined>;
  routes(pathname: string, exchange: Exchange): Promise<Response>;
}

type Next = (error?: unknown) => void;
type Handle = (...args: never[]) => unknown;

interface Layer {
  route: string;
  handle: Handle;
  step?: keyof ServingSteps;
}

const STEP_NAMES = { files: 'viteServeStaticMiddleware', routes: 'astroDevHandler' };

/** Returns the rest of a URL after a route, or undefined if the URL is not under that route. */
function below(route: string, url: string): string | undefined {
  const rest = url.slice(route.length);
  if (!url.toLowerCase().startsWith(route.toLowerCase()) || !/^([/.?]|$)/.test(rest)) return undefined;
  return rest.startsWith('/') ? rest : `/${rest}`;
}

/** Returns the exchange, with the changes that middleware has made to the URL, the headers and Astro's `locals`. */
function changedExchange(exchange: Exchange, changed: NodeRequest): Exchange {
  const url = Object.assign(new URL(exchange.request.url), { search: /\?.*/.exec(changed.url)?.[0] ?? '' });
  const headers = Object.entries(changed.headers).map(([name, value]) => [name, String(value)]);
  const request = { ...exchange.request, url: url.href, method: changed.method, headers };
  Object.assign(exchange.locals, Reflect.get(changed, Symbol.for('astro.locals')));
  return new Proxy(exchange, { get: (target, key) => (key === 'request' ? request : Reflect.get(target, key)) });
}

export class Middlewares {
  /** Plugins also edit this list directly, to run before other middleware. */
  stack: Layer[] = [];
  #steps = new WeakMap<NodeRequest, (step: keyof ServingSteps) => Promise<boolean>>();

  use(first: string | Handle | Middlewares, second?: Handle | Middlewares): this {
    const [route, given] = typeof first === 'string' ? [first, second!] : ['', first];
    const handle = typeof given === 'function' ? given : given.handle.bind(given);
    this.stack.push({ route: route.replace(/\/$/, ''), handle });
    return this;
  }

  addStep(step: keyof ServingSteps): void {
    const handle = async (request: NodeRequest, _: NodeResponse, next: Next) => {
      if (!(await this.#steps.get(request)!(step))) next();
    };
    this.stack.push({ route: '', step, handle: Object.defineProperty(handle, 'name', { value: STEP_NAMES[step] }) });
  }

  handle(request: NodeRequest, response: NodeResponse, done: Next): void {
    const run = (index: number, error?: unknown): void => {
      if (index >= this.stack.length) return done(error);
      const { route, handle } = this.stack[index];
      const rest = below(route, request.url);
      // A function with four parameters is an error handler, and is called only for errors.
      if (rest === undefined || !!error !== (handle.length === 4)) return run(index + 1, error);
      const [mount, whole] = [request.url.slice(0, route.length), request.url];
      const next: Next = (failure) => {
        request.url = request.url === rest ? whole : mount + request.url;
        run(index + 1, failure);
      };
      request.url = rest;
      const args = [...(error ? [error] : []), request, response, next];
      (async () => Reflect.apply(handle, undefined, args))().catch(next);
    };
    run(0);
  }

  /**
   * Resolves to undefined if no plugin has added a middleware, so that such a site skips the stack and its download.
   */
  async respond(pathname: string, exchange: Exchange, steps: ServingSteps): Promise<Response | undefined> {
    if (this.stack.every(({ step }) => step)) return undefined;
    const { NodeRequest, NodeResponse } = await import('../../../node/http-messages.ts');
    const request = new NodeRequest(exchange.request, pathname + new URL(exchange.request.url).search, {
      remoteAddress: '127.0.0.1',
      encrypted: false,
    });
    const response = new NodeResponse(request);
    this.#steps.set(request, async (step) => {
      const answer = await steps[step](request.url.split('?')[0], changedExchange(exchange, request));
      if (answer) await response.forward(answer);
      return !!answer;
    });
    this.handle(request, response, (error) => (error ? response.fail(error) : response.writeHead(404).end()));
    return response.result;
  }
}

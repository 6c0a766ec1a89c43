// `http.request` and `http.get`, over `fetch`.
import { joinBytes } from '../../../protocol/body-port.ts';
import streams from '../../node/modules/stream.ts';

interface Options {
  protocol?: string;
  host?: string;
  hostname?: string;
  port?: number | string;
  path?: string;
  method?: string;
  headers?: Record<string, unknown>;
  signal?: AbortSignal;
}

/** The browser has decoded the body, so these no longer describe it. */
const STALE_HEADERS = ['content-encoding', 'content-length'];

function incoming({ status, statusText, headers, body }: Response, url: string): object {
  const kept = [...headers].filter(([name]) => !STALE_HEADERS.includes(name));
  const cookies = headers.getSetCookie();
  return Object.assign(body ? streams.Readable.fromWeb(body as never) : streams.Readable.from([]), {
    url,
    statusCode: status,
    statusMessage: statusText,
    httpVersion: '1.1',
    headers: { ...Object.fromEntries(kept), ...(cookies.length && { 'set-cookie': cookies }) },
    rawHeaders: kept.flat(),
  });
}

export class ClientRequest extends streams.Writable {
  readonly method: string;
  readonly path: string;
  #url: URL;
  #headers = new Headers();
  #pieces: Uint8Array[] = [];
  #stop = new AbortController();

  constructor(url: URL, { method = 'GET', headers = {}, signal }: Options) {
    super({ autoDestroy: false, signal });
    this.#url = url;
    this.method = method.toUpperCase();
    this.path = url.pathname + url.search;
    for (const [name, value] of Object.entries(headers)) this.setHeader(name, value);
  }

  setHeader = (name: string, value: unknown): this => (this.#headers.set(name, String(value)), this);
  getHeader = (name: string) => this.#headers.get(name) ?? undefined;
  removeHeader = (name: string) => this.#headers.delete(name);
  abort = () => void this.destroy();
  setTimeout = (): this => this;
  setNoDelay(): void {}
  setSocketKeepAlive(): void {}
  flushHeaders(): void {}

  override _write(piece: Uint8Array, _encoding: string, done: () => void): void {
    this.#pieces.push(piece);
    done();
  }

  override _final(done: () => void): void {
    const body = this.#pieces.length ? (joinBytes(this.#pieces) as BodyInit) : undefined;
    fetch(this.#url, {
      method: this.method,
      headers: this.#headers,
      body,
      redirect: 'manual',
      signal: this.#stop.signal,
    }).then(
      (response) => this.emit('response', incoming(response, this.#url.href)),
      (error) => this.destroy(error),
    );
    done();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#stop.abort();
    done(error);
  }
}

export function clientCalls(defaultProtocol: string) {
  function request(...args: unknown[]): ClientRequest {
    const given = typeof args[0] === 'string' || args[0] instanceof URL ? new URL(args.shift() as string) : undefined;
    const options: Options = typeof args[0] === 'object' ? Object(args[0]) : {};
    const host = options.hostname ?? options.host?.replace(/:\d+$/, '') ?? given?.hostname ?? 'localhost';
    const origin = `${options.protocol ?? given?.protocol ?? defaultProtocol}//${host}:${options.port ?? given?.port ?? ''}`;
    const outgoing = new ClientRequest(
      new URL(origin + (options.path ?? (given ? given.pathname + given.search : '/'))),
      options,
    );
    return typeof args.at(-1) === 'function' ? outgoing.once('response', args.at(-1) as () => void) : outgoing;
  }
  return { ClientRequest, request, get: (...args: unknown[]) => request(...args).end() };
}

// A request and a response as Node's `http` module gives them to a server.
import type * as Streams from 'node:stream';
import untypedStreams from 'readable-stream';
import type { WireRequest } from '../../protocol/engine.ts';
import { Buffer } from './buffer.ts';

const { Readable, Writable } = untypedStreams as typeof Streams;

type HeaderValue = string | number | string[];
type GivenHeaders = Record<string, HeaderValue | undefined> | string[] | [string, string][];

export class NodeRequest extends Readable {
  url: string;
  originalUrl: string;
  method: string;
  headers: Record<string, string>;
  rawHeaders: string[];
  httpVersion = '1.1';
  httpVersionMajor = 1;
  httpVersionMinor = 1;
  socket: object;
  connection: object;
  complete = true;

  /** `path` includes the query. */
  constructor({ url, method, headers, body }: WireRequest, path: string, socket: object) {
    super({ read() {} });
    this.url = this.originalUrl = path;
    this.method = method;
    this.socket = this.connection = socket;
    this.headers = { host: new URL(url).host, ...Object.fromEntries(new Headers(headers)) };
    this.rawHeaders = headers.flat();
    if (body?.length) this.push(Buffer.from(body));
    this.push(null);
  }
}

export class NodeResponse extends Writable {
  /** Settles when the body begins. */
  readonly result: Promise<Response>;
  readonly req: NodeRequest;
  statusCode = 200;
  statusMessage = '';
  headersSent = false;
  #headers = new Map<string, HeaderValue>();
  #settle!: { resolve(response: Response): void; reject(error: unknown): void };
  #body?: ReadableStreamDefaultController<Uint8Array>;
  #hasBegun = false;
  #onPull?: () => void;

  constructor(request: NodeRequest) {
    super();
    this.req = request;
    this.result = new Promise((resolve, reject) => (this.#settle = { resolve, reject }));
    this.on('error', (error) => this.fail(error));
  }

  get socket(): object {
    return this.req.socket;
  }

  setHeader(name: string, value: HeaderValue): this {
    if (this.headersSent) {
      const message = 'Cannot set headers after they are sent to the client';
      throw Object.assign(new Error(message), { code: 'ERR_HTTP_HEADERS_SENT' });
    }
    this.#headers.set(name.toLowerCase(), value);
    return this;
  }

  appendHeader(name: string, value: string | string[]): this {
    return this.setHeader(name, [this.getHeader(name) ?? [], value].flat().map(String));
  }

  getHeader = (name: string) => this.#headers.get(name.toLowerCase());
  getHeaders = () => Object.fromEntries(this.#headers);
  getHeaderNames = () => [...this.#headers.keys()];
  hasHeader = (name: string) => this.#headers.has(name.toLowerCase());
  removeHeader = (name: string) => void this.#headers.delete(name.toLowerCase());

  writeHead(status: number, second?: string | GivenHeaders, third?: GivenHeaders): this {
    const given = (typeof second === 'string' ? third : second) ?? {};
    const list = Array.isArray(given) ? given.flat() : Object.entries(given).flat(1);
    this.statusCode = status;
    if (typeof second === 'string') this.statusMessage = second;
    for (let at = 0; at < list.length; at += 2)
      if (list[at + 1] !== undefined) this.setHeader(String(list[at]), list[at + 1]!);
    this.headersSent = true;
    return this;
  }

  flushHeaders(): void {
    if (this.#hasBegun) return;
    if (!this.headersSent) this.writeHead(this.statusCode);
    const headers = [...this.#headers].flatMap(([name, value]) =>
      [value].flat().map((one): [string, string] => [name, String(one)]),
    );
    const body = [204, 205, 304].includes(this.statusCode)
      ? null
      : new ReadableStream<Uint8Array>({
          start: (controller) => void (this.#body = controller),
          pull: () => this.#resume(),
          cancel: () => {
            this.#body = undefined;
            this.destroy();
            this.#resume();
          },
        });
    this.#settle.resolve(new Response(body, { status: this.statusCode, statusText: this.statusMessage, headers }));
    this.#hasBegun = true;
  }

  override _write(chunk: Uint8Array, _encoding: string, done: (error?: Error) => void): void {
    if (!this.#begin(done)) return;
    this.#body?.enqueue(chunk);
    // The next chunk waits until this one is read, so that an endless body cannot fill the memory.
    if ((this.#body?.desiredSize ?? 1) > 0) done();
    else this.#onPull = done;
  }

  override _final(done: (error?: Error) => void): void {
    if (!this.#begin(done)) return;
    this.#body?.close();
    this.#body = undefined;
    done();
  }

  /** Before the body has begun, this fails the request. After that, it cuts the body short. */
  fail(error: unknown): void {
    this.#settle.reject(error);
    this.#body?.error(error);
    this.#body = undefined;
  }

  /** Sends a response through `writeHead`, `write` and `end`, which middleware may have wrapped. */
  async forward({ status, statusText, headers, body }: Response): Promise<void> {
    for (const [name, value] of headers) {
      if (name === 'set-cookie') this.appendHeader(name, value);
      else this.setHeader(name, value);
    }
    this.statusMessage = statusText;
    this.writeHead(status);
    const reader = body?.getReader();
    this.once('close', () => void reader?.cancel().catch(() => {}));
    for (let read = await reader?.read(); read && !read.done && !this.destroyed; read = await reader!.read()) {
      this.write(typeof read.value === 'string' ? read.value : Buffer.from(read.value));
      if (this.writableNeedDrain) await new Promise((resolve) => this.once('drain', resolve));
    }
    this.end();
  }

  /** Sends the headers. An invalid status or header fails the stream. */
  #begin(onError: (error: Error) => void): boolean {
    try {
      this.flushHeaders();
    } catch (error) {
      onError(error as Error);
    }
    return this.#hasBegun;
  }

  #resume(): void {
    const resume = this.#onPull;
    this.#onPull = undefined;
    resume?.();
  }
}

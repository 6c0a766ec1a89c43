// A browser's Request drops `cookie`, `origin`, `host` and `referer`, and its Response drops `set-cookie`. The classes
// here keep their headers in a separate Headers object, which drops nothing, as on a server.
import { multipartBody } from '../../../protocol/multipart.ts';

const NativeRequest = globalThis.Request;
const NativeResponse = globalThis.Response;

/** `ReadableStream.from`, with a way to convert each value. */
function streamOf(source: Iterable<unknown> | AsyncIterable<unknown>, convert: (value: unknown) => unknown) {
  const iterator = (Object(source)[Symbol.asyncIterator] ?? Object(source)[Symbol.iterator]).call(source);
  return new ReadableStream(
    {
      async pull(controller) {
        const { done, value } = await iterator.next();
        if (done) controller.close();
        else controller.enqueue(convert(await value));
      },
      cancel: (reason) => void iterator.return?.(reason),
    },
    { highWaterMark: 0 },
  );
}

export const streamFrom = (source: Iterable<unknown> | AsyncIterable<unknown>): ReadableStream =>
  streamOf(source, (value) => value);

/** Node also takes an async iterable as a body. */
function asBody(body: unknown): BodyInit | null | undefined {
  if (body instanceof FormData) return multipartBody(body);
  if (body instanceof ReadableStream || !(Symbol.asyncIterator in Object(body)))
    return body as BodyInit | null | undefined;
  return streamOf(body as AsyncIterable<unknown>, (value) =>
    typeof value === 'string' ? new TextEncoder().encode(value) : value,
  );
}

function withBodyType(init: HeadersInit | undefined, native: Headers): Headers {
  const headers = new Headers(init);
  if (native.has('content-type') && !headers.has('content-type'))
    headers.set('content-type', native.get('content-type')!);
  return headers;
}

export class ServerResponse extends NativeResponse {
  #headers: Headers;

  constructor(body?: BodyInit | null, init?: ResponseInit) {
    super(asBody(body), init);
    this.#headers = withBodyType(init?.headers, super.headers);
  }

  /** `fetch` and `Response.redirect` return native responses, which must still pass `instanceof Response`. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return Object.prototype.isPrototypeOf.call(
      this === ServerResponse ? NativeResponse.prototype : this.prototype,
      value as object,
    );
  }

  static override json(data: unknown, init?: ResponseInit): Response {
    const native = NativeResponse.json(data, init);
    return new ServerResponse(native.body, {
      ...init,
      status: native.status,
      headers: withBodyType(init?.headers, native.headers),
    });
  }

  override get headers(): Headers {
    return this.#headers;
  }

  override clone(): Response {
    return new ServerResponse(super.clone().body, this);
  }

  override async blob(): Promise<Blob> {
    return new Blob([await this.arrayBuffer()], { type: this.#headers.get('content-type') ?? '' });
  }
}

export class ServerRequest extends NativeRequest {
  #headers: Headers;
  /** Holds the body, because not every browser's Request takes a stream or gives one. */
  #payload: Response;

  constructor(input: RequestInfo | URL, init: RequestInit = {}) {
    const source = input instanceof ServerRequest ? input : undefined;
    // A server has no base URL, so a relative one is an error.
    super(new URL(input instanceof NativeRequest ? input.url : input), {
      method: init.method ?? source?.method,
      redirect: init.redirect ?? source?.redirect,
      signal: init.signal ?? source?.signal,
    });
    const body = asBody(init.body) ?? source?.body;
    if (body && /^(GET|HEAD)$/.test(this.method)) throw new TypeError('Request with GET/HEAD method cannot have body.');
    const headers = init.headers ?? source?.headers;
    this.#payload = new NativeResponse(body, { headers });
    this.#headers = withBodyType(headers, this.#payload.headers);
  }

  override get headers(): Headers {
    return this.#headers;
  }

  override get body() {
    return this.#payload.body;
  }

  override get bodyUsed(): boolean {
    return this.#payload.bodyUsed;
  }

  override arrayBuffer = () => this.#payload.arrayBuffer();
  override bytes = async () => new Uint8Array(await this.#payload.arrayBuffer());
  override blob = () => this.#payload.blob();
  override formData = () => this.#payload.formData();
  override json = () => this.#payload.json();
  override text = () => this.#payload.text();

  override clone(): Request {
    return new ServerRequest(this, { body: this.#payload.clone().body });
  }
}

import pRetry from 'p-retry';
import { joinBytes } from '../../protocol/body-port.ts';
import { inMegabytes, limits } from '../../protocol/limits.ts';
import { readCapped } from '../../protocol/read-capped.ts';
import { unlessThrown } from '../../protocol/unless-thrown.ts';

const API = 'https://api.github.com/';
/** How long a download may make no progress. */
const STALL_MS = 30_000;
/** A list of files is at most 7 MB, but a gist comes with the text of all its files. */
const MOST_API_BYTES = 2 * limits.projectBytes;

/** The way in that needs nothing of GitHub's API. */
export const USE_A_ZIP = 'download it from GitHub as a zip, and drop that on Orrery';

export interface Connection {
  signal?: AbortSignal;
  fetch?: typeof fetch;
}

/** A failure that may well be over a moment later. */
class PassingError extends Error {}

/** An answer that the caller can explain better, because it knows what was asked for. */
export class RefusalError extends Error {
  readonly status: number;

  constructor(status: number, reason: string) {
    super(
      `GitHub refused the request (${status}${reason && `: ${reason.slice(0, 200)}`}). Check that the address opens on GitHub.`,
    );
    this.status = status;
  }
}

export const isRefusal = (error: unknown, ...statuses: number[]): error is RefusalError =>
  error instanceof RefusalError && statuses.includes(error.status);

const reasonIn = (body: Uint8Array) =>
  String(unlessThrown(() => JSON.parse(new TextDecoder().decode(body)).message) ?? '');

function rateLimit(headers: Headers): Error {
  const isHourly = headers.get('x-ratelimit-remaining') === '0';
  const reset = isHourly ? Number(headers.get('x-ratelimit-reset')) * 1000 : 0;
  const wait = Number(headers.get('retry-after')) * 1000 || (reset && reset - Date.now());
  const minutes = Math.max(1, Math.ceil(wait / 60_000));
  const time = new Date(Date.now() + wait).toLocaleTimeString('en', { timeStyle: 'short' });
  const when = wait > 0 ? `in ${minutes} minute${minutes === 1 ? '' : 's'}, at ${time}` : 'in a few minutes';
  const cause = isHourly
    ? `GitHub’s rate limit of ${Number(headers.get('x-ratelimit-limit')) || 60} requests an hour is used up for your network.`
    : 'GitHub’s rate limit was reached: it has had too many requests from your network.';
  return new Error(`${cause} Try again ${when}, or ${USE_A_ZIP}.`);
}

function failureOf({ status, headers }: Response, body: Uint8Array): Error {
  const reason = reasonIn(body);
  const isLimited =
    headers.get('x-ratelimit-remaining') === '0' || headers.has('retry-after') || /rate limit/i.test(reason);
  if (status === 429 || (status === 403 && isLimited)) return rateLimit(headers);
  if (status >= 500)
    return new PassingError(`GitHub is having trouble (it answered ${status}). Try again in a few minutes.`);
  return new RefusalError(status, reason);
}

/**
 * Reads from GitHub without a token. The only header that it sets is `Accept`, which a browser sends to another origin
 * without asking that origin first.
 */
export class GitHubClient {
  /** True once GitHub has redirected a request, as it does for a repository that was renamed or moved. */
  redirected = false;

  readonly #fetch: typeof globalThis.fetch;
  readonly #closing = new AbortController();
  readonly #signal: AbortSignal;

  constructor({ signal, fetch = globalThis.fetch }: Connection) {
    this.#fetch = (...request) => fetch(...request);
    this.#signal = AbortSignal.any([this.#closing.signal, ...(signal ? [signal] : [])]);
  }

  async text(path: string, accept: string): Promise<string> {
    // Each try counts against the hourly limit, so there is only one more.
    return new TextDecoder().decode(await this.#read(API + path, { accept }, MOST_API_BYTES, 1));
  }

  async json<Answer>(path: string): Promise<Answer> {
    const text = await this.text(path, 'application/vnd.github+json');
    try {
      return JSON.parse(text);
    } catch (cause) {
      throw new Error('GitHub’s answer could not be read. A proxy or a sign-in page may be in the way.', { cause });
    }
  }

  /** Downloads a file. That does not count against the API's limit. */
  async file(url: string, path: string): Promise<Uint8Array> {
    try {
      return await this.#read(url, {}, limits.fileBytes, 2);
    } catch (cause) {
      this.#signal.throwIfAborted();
      throw new Error(`${path} could not be downloaded. ${(cause as Error).message}`, { cause });
    }
  }

  /** Stops the requests that are under way, and refuses further ones. */
  close(): void {
    this.#closing.abort();
  }

  #read(url: string, headers: HeadersInit, mostBytes: number, retries: number): Promise<Uint8Array> {
    return pRetry(() => this.#readOnce(url, headers, mostBytes), {
      retries,
      minTimeout: 300,
      signal: this.#signal,
      shouldRetry: ({ error }) => error instanceof PassingError,
    });
  }

  async #readOnce(url: string, headers: HeadersInit, mostBytes: number): Promise<Uint8Array> {
    const download = new AbortController();
    const signal = AbortSignal.any([this.#signal, download.signal]);
    const stall = () => download.abort(new Error('GitHub stopped answering. Check your connection, and try again.'));
    let timer: ReturnType<typeof setTimeout> | undefined;
    const hear = () => {
      clearTimeout(timer);
      timer = setTimeout(stall, STALL_MS);
    };

    let response: Response;
    let pieces: Uint8Array[] | undefined;
    try {
      hear();
      response = await this.#fetch(url, { headers, signal, credentials: 'omit' });
      pieces = response.body ? await readCapped(response.body, mostBytes, hear) : [];
    } catch (cause) {
      signal.throwIfAborted();
      throw new PassingError('GitHub could not be reached. Check your connection, and try again.', { cause });
    } finally {
      clearTimeout(timer);
    }
    if (!pieces) throw new Error(`GitHub sent more than the limit of ${inMegabytes(mostBytes)}.`);
    const body = joinBytes(pieces);
    this.redirected ||= response.redirected;
    if (!response.ok) throw failureOf(response, body);
    return body;
  }
}

import pRetry from 'p-retry';
import { joinBytes } from '../../../protocol/body-port.ts';
import { limits } from '../../../protocol/limits.ts';
import { readCapped } from '../../../protocol/read-capped.ts';

const BACK_OFF = { retries: 4, minTimeout: 500, randomize: true };

/** No new try starts after this long, so that a page which waits for the package still answers in time. */
const MOST_RETRY_MS = 30_000;

/** Small answers that a working registry is likely to have. They are asked for if nothing else has been read yet. */
const KNOWN_PATHS = ['astro/latest', '-/ping'];

const UNREACHABLE = 'it cannot be reached';
const UNREADABLE = 'it answers, but does not let a browser read the answer (CORS)';

/** Its message completes the sentence "It could not be downloaded: …". */
export class DownloadFailure extends Error {}

/** A failure that may be over soon. */
class PassingFailure extends DownloadFailure {
  /** How long the registry has asked us to wait. */
  readonly waitMs: number;

  constructor(message: string, waitMs = 0) {
    super(message);
    this.waitMs = waitMs;
  }
}

/** `Retry-After` is a number of seconds or a date. */
function askedWaitMs(response: Response): number {
  const value = response.headers.get('retry-after') ?? '';
  return Math.max(0, /^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now() || 0);
}

function refusal(response: Response): DownloadFailure {
  const { status } = response;
  if (status !== 429 && status < 500) return new DownloadFailure(`it answered ${status}`);
  const waitMs = askedWaitMs(response);
  const meaning = status === 429 ? ' (too many requests)' : '';
  const wait = waitMs ? `, and asks for a pause of ${Math.ceil(waitMs / 1000)} s` : '';
  return new PassingFailure(`it answered ${status}${meaning}${wait}`, waitMs);
}

export type Download = Uint8Array | 'not-found' | 'too-large';

/** Makes the requests to one registry. It tries again when the registry is busy, and explains what a browser hides. */
export class RegistryClient {
  #base: string;
  #network: typeof fetch;
  #lastRead?: string;

  constructor(base: string, network: typeof fetch) {
    this.#base = base;
    this.#network = network;
  }

  /** Rejects with a `DownloadFailure`. */
  download(path: string, init: RequestInit): Promise<Download> {
    const giveUpAt = Date.now() + MOST_RETRY_MS;
    // A later try must not be given the same error by the HTTP cache.
    return pRetry((attempt) => this.#try(path, attempt > 1 ? { ...init, cache: 'reload' } : init), {
      ...BACK_OFF,
      async shouldRetry({ error }) {
        if (!(error instanceof PassingFailure) || Date.now() + error.waitMs > giveUpAt) return false;
        await new Promise((resolve) => setTimeout(resolve, error.waitMs));
        return true;
      },
    });
  }

  /** Downloads from a server that is no registry, so it has no other paths to tell a failure's cause by. */
  async downloadUrl(url: string): Promise<Download> {
    const download = await this.#read(url, {});
    if (download === 'hidden') throw new DownloadFailure(`${UNREACHABLE}, or does not let a browser read it (CORS)`);
    return download;
  }

  /**
   * The public registry sends no CORS header with a 404, and a browser reports that exactly as it reports a dead
   * network. So a path counts as not found if the registry answers it, lets us read another path, and then hides this
   * one's answer again. If it hides every answer, it may be a rate limit or an outage, whose pages lack the header too.
   */
  async #try(path: string, init: RequestInit): Promise<Download> {
    const download = await this.#read(path, init);
    if (download !== 'hidden') return download;
    if (!(await this.#probe(path, { method: 'HEAD', mode: 'no-cors' }))) throw new DownloadFailure(UNREACHABLE);
    const others = [...(this.#lastRead ? [this.#lastRead] : []), ...KNOWN_PATHS];
    const answers = await Promise.all(others.map((other) => this.#probe(other)));
    if (!answers.some((answer) => answer?.ok)) throw new PassingFailure(UNREADABLE);
    const again = await this.#read(path, { ...init, cache: 'reload' });
    return again === 'hidden' ? 'not-found' : again;
  }

  /** Resolves to the head of an answer that is fresh from the registry, or to nothing. */
  async #probe(path: string, init?: RequestInit): Promise<Response | undefined> {
    const signal = AbortSignal.timeout(limits.registrySilenceMs);
    const options: RequestInit = { ...init, cache: 'no-store', credentials: 'omit', signal };
    const response = await this.#network(this.#base + path, options).catch(() => undefined);
    response?.body?.cancel().catch(() => {});
    return response;
  }

  /** Resolves to `hidden` if the request failed without a reason that we may see. */
  async #read(path: string, init: RequestInit): Promise<Download | 'hidden'> {
    const stop = new AbortController();
    const giveUpAfter = (ms: number, reason: string) =>
      setTimeout(() => stop.abort(new DownloadFailure(`${reason} ${ms / 1000} seconds`)), ms);
    const deadline = giveUpAfter(limits.downloadMs, 'it did not finish within');
    let silence: typeof deadline | undefined;
    const hear = () => {
      clearTimeout(silence);
      silence = giveUpAfter(limits.registrySilenceMs, 'it sent nothing for');
    };
    let response;
    try {
      hear();
      response = await this.#network(this.#base + path, { ...init, credentials: 'omit', signal: stop.signal });
      if (response.status === 404) return 'not-found';
      if (!response.ok) stop.abort(refusal(response));
      stop.signal.throwIfAborted();
      const pieces = await readCapped(response.body!, limits.packageBytes, hear);
      this.#lastRead = path;
      return pieces ? joinBytes(pieces) : 'too-large';
    } catch {
      stop.signal.throwIfAborted();
      if (response) throw new PassingFailure('the connection broke off');
      return 'hidden';
    } finally {
      clearTimeout(deadline);
      clearTimeout(silence);
    }
  }
}

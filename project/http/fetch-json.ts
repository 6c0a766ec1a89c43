import { inMegabytes, limits } from '../../protocol/limits.ts';
import { readCapped } from '../../protocol/read-capped.ts';

/** Base64 and escapes make a project's JSON larger than its files. */
const MOST_BYTES = 2 * limits.projectBytes;
/** How long a download may make no progress. */
const STALL_MS = 30_000;

/** Throws an error whose message names the URL and the cause. */
export async function fetchJson(url: string): Promise<unknown> {
  const download = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  function hear() {
    clearTimeout(timer);
    timer = setTimeout(() => download.abort(new RangeError('the server stopped answering')), STALL_MS);
  }

  try {
    hear();
    const response = await fetch(url, { signal: download.signal });
    if (!response.ok) throw new RangeError(`the server answered ${response.status}`);
    const pieces = response.body ? await readCapped(response.body, MOST_BYTES, hear) : [];
    if (!pieces) throw new RangeError(`it is over the limit of ${inMegabytes(limits.projectBytes)}`);
    return JSON.parse(await new Blob(pieces).text());
  } catch (error) {
    const reason: unknown = download.signal.reason ?? error;
    const otherwise =
      reason instanceof SyntaxError ? 'it is not JSON' : 'the network failed, or its server does not allow this origin';
    throw new Error(`${url} could not be loaded: ${reason instanceof RangeError ? reason.message : otherwise}.`, {
      cause: error,
    });
  } finally {
    clearTimeout(timer);
  }
}

import { inMegabytes, limits } from '../../protocol/limits.ts';

/** Base64 and escapes make a project's JSON larger than its files. */
const MOST_BYTES = 2 * limits.projectBytes;
/** How long a download may make no progress. */
const STALL_MS = 30_000;

/** Throws an error whose message names the URL and the cause. */
export async function fetchJson(url: string): Promise<unknown> {
  const download = new AbortController();
  const stop = (cause: string) => download.abort(new RangeError(cause));
  let timer: ReturnType<typeof setTimeout> | undefined;
  let bytes = 0;
  function advance(more: number) {
    clearTimeout(timer);
    timer = setTimeout(stop, STALL_MS, 'the server stopped answering');
    if ((bytes += more) > MOST_BYTES) stop(`it is over the limit of ${inMegabytes(limits.projectBytes)}`);
  }

  try {
    advance(0);
    const response = await fetch(url, { signal: download.signal });
    if (!response.ok) throw new RangeError(`the server answered ${response.status}`);
    const meter = new TransformStream<Uint8Array, Uint8Array>({
      transform(chunk, stream) {
        advance(chunk.length);
        stream.enqueue(chunk);
      },
    });
    return JSON.parse(await new Response(response.body?.pipeThrough(meter)).text());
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

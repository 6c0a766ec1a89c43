// Node's `fetch` relies on its own `Buffer`, which the engine's thread has replaced. So the main thread fetches for it.
import { transfer, type Remote } from 'comlink';
import { bodyStream, writeToPort } from '../../../protocol/body-port.ts';
import type { WireRequest, WireResponse } from '../../../protocol/engine.ts';
import { whenAborted } from '../../core/http/when-aborted.ts';

export interface NetworkCalls {
  fetch(request: WireRequest, redirect?: RequestRedirect): Promise<WireResponse & { url: string; redirected: boolean }>;
}

/** The main thread's side. `signal` ends whatever is still under way when the project is closed. */
export const networkCalls = (signal: AbortSignal): NetworkCalls => ({
  async fetch({ url, body, ...init }, redirect) {
    const response = await fetch(url, { ...init, body: body as BodyInit | undefined, redirect, signal });
    const reader = response.body?.getReader();
    const next = async () => (await reader!.read().catch(() => undefined))?.value;
    const rest = reader && writeToPort(next, () => void reader.cancel().catch(() => {}));
    const { status, statusText, redirected } = response;
    const head = { status, statusText, redirected, url: response.url, headers: [...response.headers] };
    return transfer({ ...head, body: new Uint8Array(), rest }, rest ? [rest] : []);
  },
});

/** The engine thread's side. The engine always passes a URL rather than a Request, and any body as bytes. */
export const networkThrough =
  (calls: Remote<NetworkCalls>): typeof fetch =>
  async (input, { method = 'GET', headers, body, redirect, signal } = {}) => {
    signal?.throwIfAborted();
    const request = { url: String(input), method, headers: [...new Headers(headers)], body: body as Uint8Array };
    const wire = await Promise.race([calls.fetch(request, redirect), ...(signal ? [whenAborted(signal)] : [])]);
    const stream = wire.rest && bodyStream(wire).pipeThrough(new TransformStream(), { signal: signal ?? undefined });
    return Object.defineProperties(new Response(stream, wire), {
      url: { value: wire.url },
      redirected: { value: wire.redirected },
    });
  };

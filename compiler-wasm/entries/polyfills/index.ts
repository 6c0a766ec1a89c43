// Gives server code what Node 24 has and this browser lacks. Each polyfill is downloaded only where it is needed.
import { streamFrom } from '../../core/http/fetch-classes.ts';

function hasByteStreams(): boolean {
  try {
    new ReadableStream({ type: 'bytes' });
    new Response('').body!.getReader({ mode: 'byob' });
    return true;
  } catch {
    return false;
  }
}

export async function installPolyfills(): Promise<void> {
  // Chromium lacks this too, so it is not worth a download.
  if (!('from' in ReadableStream)) Object.assign(ReadableStream, { from: streamFrom });
  await Promise.all([
    hasByteStreams() || import('./byte-streams.ts').then(({ addByteStreams }) => addByteStreams()),
    'values' in ReadableStream.prototype || import('./stream-iteration.ts').then(({ addIteration }) => addIteration()),
    'DisposableStack' in globalThis || import('./disposal.ts'),
    'URLPattern' in globalThis ||
      import('urlpattern-polyfill/urlpattern').then(({ URLPattern }) => Object.assign(globalThis, { URLPattern })),
    new Error().stack?.startsWith('Error') || import('./stack-traces.ts').then(({ addCallSites }) => addCallSites()),
  ]);
}

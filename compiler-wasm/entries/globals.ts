import { ServerRequest, ServerResponse } from '../core/http/fetch-classes.ts';
import { Buffer } from '../node/buffer.ts';
import process from '../node/process.ts';
import { threadState } from '../node/thread-state.ts';
import { nodeTimers } from '../node/timers.ts';
import workerProcess from './stand-ins/process.ts';

/**
 * A browser hides this global unless the page is isolated, but a shared WebAssembly memory still has the real class. Its
 * buffers work with typed arrays and `Atomics`, and cannot be sent to another thread.
 */
function exposeSharedArrayBuffer(): void {
  const value = new WebAssembly.Memory({ initial: 0, maximum: 0, shared: true }).buffer.constructor;
  Object.defineProperty(globalThis, 'SharedArrayBuffer', { value, writable: true, configurable: true });
  decodeSharedBytes();
}

/** Node decodes shared bytes, and so does `Buffer` through this. A browser refuses them. */
export function decodeSharedBytes(): void {
  const { decode } = TextDecoder.prototype;
  TextDecoder.prototype.decode = function (input, options) {
    const { buffer, byteOffset, byteLength } = ArrayBuffer.isView(input)
      ? input
      : { buffer: input, byteOffset: 0, byteLength: undefined };
    const isShared = buffer instanceof SharedArrayBuffer;
    return decode.call(this, isShared ? new Uint8Array(buffer, byteOffset, byteLength).slice() : input, options);
  };
}

/** Installs the globals that server code expects. They are replaced on Node too, so that both entries behave alike. */
export function installGlobals(): void {
  Object.defineProperty(ServerRequest, 'name', { value: 'Request' });
  Object.defineProperty(ServerResponse, 'name', { value: 'Response' });
  Object.assign(globalThis, {
    Request: ServerRequest,
    Response: ServerResponse,
    Buffer,
    process,
    __orreryProcess: workerProcess,
    global: globalThis,
    ...(!('setImmediate' in globalThis) && nodeTimers()),
  });
  if (!('SharedArrayBuffer' in globalThis)) exposeSharedArrayBuffer();
  if (!('navigator' in globalThis)) Object.assign(globalThis, { navigator: {} });
  Object.defineProperty(navigator, 'userAgent', { value: `Node.js/${parseInt(process.versions.node)}` });
  threadState.loadContextTracking = async () => (await import('./track-context.ts')).trackContext;
  useEnv({ DEV: true });
}

/** The engine's build points `import.meta.env` in Astro's own modules at this global. */
export function useEnv(env: Record<string, unknown>): void {
  Object.assign(globalThis, { __orreryEnv: env });
  process.env.NODE_ENV = env.PROD ? 'production' : 'development';
}

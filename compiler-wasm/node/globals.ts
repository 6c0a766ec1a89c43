import { ServerRequest, ServerResponse } from '../http/fetch-classes.ts';
import { Buffer } from './buffer.ts';
import process from './process.ts';
import { nodeTimers } from './timers.ts';

/** What server code expects to find, as on Node. */
export function installGlobals(): void {
  Object.defineProperty(ServerRequest, 'name', { value: 'Request' });
  Object.defineProperty(ServerResponse, 'name', { value: 'Response' });
  Object.assign(globalThis, {
    Request: ServerRequest,
    Response: ServerResponse,
    Buffer,
    process,
    global: globalThis,
    ...nodeTimers(),
    setImmediate: (work: () => void, ...args: unknown[]) => setTimeout(work, 0, ...args),
    clearImmediate: clearTimeout.bind(globalThis),
  });
  useEnv({ DEV: true });
}

/** The engine's build points `import.meta.env` in Astro's own modules at this global. */
export function useEnv(env: Record<string, unknown>): void {
  Object.assign(globalThis, { __orreryEnv: env });
  process.env.NODE_ENV = env.PROD ? 'production' : 'development';
}

// What the exact engine changes in a worker, beyond what both engines do, so that unmodified packages take it for Node.
import process from '../../node/process.ts';
import { decodeSharedBytes } from '../globals.ts';
import { COPIES, WORKER_GLOBALS } from '../../exact/worker-globals.ts';

export function copyWorkerGlobals(): void {
  const copies = WORKER_GLOBALS.map((name) => {
    try {
      return [name, Reflect.get(globalThis, name)];
    } catch {
      // Where the browser blocks storage, even naming it throws.
      return [name, undefined];
    }
  });
  Object.defineProperty(globalThis, COPIES, { value: Object.fromEntries(copies) });
}

/** A browser delays a nested `setTimeout` by 4 ms, and by a second in a hidden tab. It does not delay a message. */
function immediates() {
  const waiting = new Map<number, () => void>();
  const { port1, port2 } = new MessageChannel();
  let lastId = 0;
  port1.onmessage = ({ data: id }) => {
    const work = waiting.get(id);
    waiting.delete(id);
    work?.();
  };
  return {
    setImmediate(work: (...args: unknown[]) => void, ...args: unknown[]) {
      const immediate = { id: ++lastId, ref: () => immediate, unref: () => immediate, hasRef: () => true };
      waiting.set(immediate.id, () => work(...args));
      port2.postMessage(immediate.id);
      return immediate;
    },
    clearImmediate: (immediate?: { id: number }) => void (immediate && waiting.delete(immediate.id)),
  };
}

export function becomeNode(): void {
  decodeSharedBytes();
  for (let holder = globalThis; holder; holder = Object.getPrototypeOf(holder))
    for (const name of WORKER_GLOBALS) Reflect.deleteProperty(holder, name);
  Object.assign(globalThis, immediates());
  // No native build is for this processor, so an addon's loader goes on to its WebAssembly build by itself.
  process.arch = 'wasm32';
  // Astro sets this by its command.
  delete process.env.NODE_ENV;
  Object.assign(process.env, {
    HOME: '/home/user',
    PATH: '/usr/bin',
    FORCE_COLOR: '1',
    ASTRO_TELEMETRY_DISABLED: '1',
    ASTRO_DISABLE_UPDATE_CHECK: 'true',
  });
}

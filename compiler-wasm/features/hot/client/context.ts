// `import.meta.hot`, as Vite documents it. This runs in the previewed page.
import type { HotMessage } from '../../../../protocol/hot.ts';

export type Namespace = Record<string, unknown>;
type Listener = (data: unknown) => unknown;
type Cleanup = (data: object) => unknown;

export interface Acceptor {
  paths: string[];
  /** Gets the new module at the index of its path. */
  call(modules: (Namespace | undefined)[]): unknown;
}

/** What the latest version of a module has asked for. */
export interface HotModule {
  /** Handed on from each version of the module to the next. */
  data: object;
  acceptors: Acceptor[];
  listeners: [event: string, listener: Listener][];
  dispose?: Cleanup;
  prune?: Cleanup;
}

export interface Channel {
  /** Tells the page's own listeners. */
  notify(message: HotMessage): unknown;
  /** Tells the engine. */
  send(message: HotMessage): void;
}

export function createContext(path: string, module: HotModule, channel: Channel) {
  const acceptSelf = (callback?: (next?: Namespace) => unknown) =>
    void module.acceptors.push({ paths: [path], call: ([next]) => callback?.(next) });
  return {
    get data() {
      return module.data;
    },
    accept(paths?: unknown, callback?: (next: unknown) => unknown): void {
      if (!paths || typeof paths === 'function') acceptSelf(paths as typeof callback);
      else if (typeof paths === 'string') module.acceptors.push({ paths: [paths], call: ([next]) => callback?.(next) });
      else if (Array.isArray(paths)) module.acceptors.push({ paths, call: (modules) => callback?.(modules) });
      else throw new TypeError('import.meta.hot.accept() takes a function, a string or an array of strings.');
    },
    acceptExports: (_names: string | string[], callback?: (next?: Namespace) => unknown) => acceptSelf(callback),
    dispose: (callback: Cleanup) => void (module.dispose = callback),
    prune: (callback: Cleanup) => void (module.prune = callback),
    /** Vite keeps this for older code, and does nothing either. */
    decline() {},
    invalidate(reason?: string): void {
      const message = { event: 'vite:invalidate', data: { path, message: reason, firstInvalidatedBy: path } };
      channel.notify(message);
      channel.send(message);
    },
    on: (event: string, listener: Listener) => void module.listeners.push([event, listener]),
    off(event: string, listener: Listener): void {
      module.listeners = module.listeners.filter((entry) => entry[0] !== event || entry[1] !== listener);
    },
    send: (event: string, data?: unknown) => channel.send({ event, data }),
  };
}

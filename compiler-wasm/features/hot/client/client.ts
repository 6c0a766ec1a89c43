// Runs the modules of a hot update in the previewed page.
import type { HotClient, HotMessage, HotUpdate, ModuleUpdate } from '../../../../protocol/hot.ts';
import { runFunction } from './run-function.ts';
import { createContext, type Channel, type HotModule, type Namespace } from './context.ts';

export interface ClientSurroundings {
  load(url: string): Promise<Namespace>;
  send(message: HotMessage): void;
  reportError(error: unknown): void;
}

/** The argument of Vite's `vite:beforeUpdate` and `vite:afterUpdate` events. */
function describe({ modules, styles, links }: HotUpdate) {
  const timestamp = Date.now();
  const entry = (type: string, path: string, acceptedPath = path) => ({ type, path, acceptedPath, timestamp });
  const updates = [
    ...modules.map(({ path, acceptedPath }) => entry('js-update', path, acceptedPath)),
    ...styles.flatMap(({ path, css }) => (css === null ? [] : entry('js-update', path))),
    ...links.map((path) => entry('css-update', path)),
  ];
  return { type: 'update', updates };
}

export class PageClient implements HotClient, Channel {
  #surroundings: ClientSurroundings;
  #modules = new Map<string, HotModule>();
  #updating: ModuleUpdate[] = [];
  /** Whether an `accept` callback has thrown. That leaves a Solid component dead, so the next update is a reload. */
  #isHalfUpdated = false;

  constructor(surroundings: ClientSurroundings) {
    this.#surroundings = surroundings;
  }

  /** Each version of a module calls this before its own code runs. */
  createContext(path: string) {
    const module: HotModule = { data: this.#modules.get(path)?.data ?? {}, acceptors: [], listeners: [] };
    this.#modules.set(path, module);
    const hasNewImports = this.#updating.some((update) => update.acceptedPath === path && update.hasNewImports);
    // `hasNewImports` is not part of Vite's API. The code that is added to Vue components reads it.
    return Object.assign(createContext(path, module, this), { hasNewImports });
  }

  send({ event, data }: HotMessage): void {
    this.#surroundings.send(JSON.parse(JSON.stringify({ event, data })));
  }

  notify({ event, data }: HotMessage): Promise<unknown> {
    const listeners = [...this.#modules.values()].flatMap((module) => module.listeners);
    return Promise.all(listeners.map(([name, listener]) => name === event && this.#attempt(() => listener(data))));
  }

  receive = (message: HotMessage): void => void this.notify(message);

  async apply(update: HotUpdate, swapStyles: () => void): Promise<boolean> {
    // These are read first, because running a module again replaces what it has registered.
    const acceptors = update.modules.map(
      ({ path, acceptedPath }) =>
        this.#modules.get(path)?.acceptors.filter(({ paths }) => paths.includes(acceptedPath)) ?? [],
    );
    if (acceptors.some(({ length }) => !length || this.#isHalfUpdated)) return false;
    const payload = describe(update);
    if (payload.updates.length) await this.notify({ event: 'vite:beforeUpdate', data: payload });
    await this.#prune(update.pruned);

    this.#updating = update.modules;
    const byPath = new Map(update.modules.map((module) => [module.acceptedPath, module]));
    const loaded = new Map(
      await Promise.all([...byPath].map(async ([path, module]) => [path, await this.#run(module)] as const)),
    );
    this.#updating = [];

    swapStyles();
    update.modules.forEach(({ acceptedPath }, index) => {
      for (const { paths, call } of acceptors[index]) {
        try {
          call(paths.map((path) => (path === acceptedPath ? loaded.get(path) : undefined)));
        } catch (error) {
          this.#isHalfUpdated = true;
          this.#surroundings.reportError(error);
        }
      }
    });
    if (payload.updates.length) await this.notify({ event: 'vite:afterUpdate', data: payload });
    return true;
  }

  /** Resolves to undefined if the new version fails. */
  async #run({ acceptedPath: path, url, asFunction }: ModuleUpdate): Promise<Namespace | undefined> {
    const previous = this.#modules.get(path);
    const dispose = previous?.dispose;
    if (dispose) {
      previous.dispose = undefined;
      await this.#attempt(() => dispose(previous.data));
    }
    const { load } = this.#surroundings;
    const next = await this.#attempt(() => (asFunction ? runFunction(url, asFunction, load) : load(url)));
    // The failed version may not have got as far as `accept`, so the last good one takes the next update.
    if (!next && previous) this.#modules.get(path)!.acceptors = previous.acceptors;
    return next;
  }

  async #prune(paths: string[]): Promise<void> {
    if (!paths.length) return;
    await this.notify({ event: 'vite:beforePrune', data: { type: 'prune', paths } });
    for (const path of paths) {
      const module = this.#modules.get(path);
      this.#modules.delete(path);
      for (const cleanup of [module?.dispose, module?.prune]) await this.#attempt(() => cleanup?.(module!.data));
    }
  }

  /** An error in the project's code is reported as any other of the page's, and does not stop the update. */
  async #attempt<Result>(work: () => Result): Promise<Awaited<Result> | undefined> {
    try {
      return await work();
    } catch (error) {
      this.#surroundings.reportError(error);
    }
  }
}

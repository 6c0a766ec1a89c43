import { expose, transfer } from 'comlink';
import { captureConsole } from '../../protocol/capture-console.ts';
import type { EngineCalls, EngineOptions } from '../../protocol/engine.ts';
import { Reporter } from '../core/reporter.ts';
import { RUNTIME } from '../features/older/use.ts';
import { withoutStores } from '../node/thread-state.ts';
import { Engine } from '../server/engine.ts';
import { useEnv } from './globals.ts';
import type { Platform } from './platform.ts';
import { createAssets } from './surroundings/assets.ts';
import { createKept } from './surroundings/kept.ts';
import { createTools } from './surroundings/tools.ts';
import { thread } from './thread.ts';

/** Starts the thread's engine, and points the thread's globals at it. */
function startEngine(platform: Platform, options: EngineOptions): Engine {
  const reporter = new Reporter((event) => platform.port.postMessage(event));
  const assets = createAssets(platform);
  const tools = createTools(assets, reporter, platform.compiler);
  const surroundings = {
    files: thread.files,
    network: platform.network,
    reporter,
    assets,
    tools,
    kept: createKept(options, import.meta.url),
  };
  Object.assign(thread, surroundings);
  const engine = new Engine(surroundings, options, (site) => {
    thread.site = site;
    useEnv(site.env.meta.server);
    // Older releases keep the image service here, and the new site may name another.
    Reflect.deleteProperty(globalThis, 'astroAsset');
  });
  globalThis.fetch = (...args) => withoutStores(() => engine.fetch(...args));
  Object.defineProperty(globalThis, RUNTIME, { get: () => engine.older.runtime });
  // Send each message immediately, so that messages logged before an endless loop still arrive.
  captureConsole(console, (log) => reporter.report('logs', [engine.console.entryOf(log)]), engine.console);
  platform.onUncaught((error) => engine.reportStray(error));
  return engine;
}

/** Answers the calls of the engine's owner. The first is always `start`. */
export function serve(platform: Platform): void {
  let engine: Engine;
  const calls: EngineCalls = {
    start: (options) => void (engine = startEngine(platform, options)),
    ping() {},
    write: (changes) => engine.write(changes),
    async handle(request) {
      const wire = await withoutStores(() => engine.handle(request));
      return transfer(wire, [wire.body.buffer, ...(wire.rest ? [wire.rest] : [])]);
    },
    applyEdits: () => engine.applyEdits(),
    startPage: () => engine.startPage(),
    sendHot: (message) => engine.sendHot(message),
    connect() {},
    build: () => engine.build(),
    inspect: (name, args) => engine.inspect(name, args),
    loadedUrls: platform.loadedUrls,
    close: () => engine.close(),
  };
  expose(calls, platform.port);
}

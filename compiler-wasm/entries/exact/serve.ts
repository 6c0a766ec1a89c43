import { expose, transfer } from 'comlink';
import { captureConsole } from '../../../protocol/capture-console.ts';
import type { EngineCalls, EngineOptions, InspectorCalls } from '../../../protocol/engine.ts';
import { projectPath } from '../../core/files/paths.ts';
import { Reporter } from '../../core/reporter.ts';
import { Activity } from '../../exact/activity.ts';
import { ExactEngine } from '../../exact/engine.ts';
import { placeInStack } from '../../exact/site/problems.ts';
import process from '../../node/process.ts';
import { withoutStores } from '../../node/thread-state.ts';
import type { Platform } from '../platform.ts';
import { createAssets } from '../surroundings/assets.ts';
import { createKept } from '../surroundings/kept.ts';
import { thread } from '../thread.ts';
import { hideRewrites } from './function-text.ts';

/** Set by the build. */
declare const THREAD_FILE: string;

function startEngine(platform: Platform, options: EngineOptions): ExactEngine {
  const { files } = thread;
  const reporter = new Reporter((event) => platform.port.postMessage(event));
  // A whole tree is too large for the shelf of unpacked packages, so its tarballs are kept instead.
  const kept = createKept(options, import.meta.url, { unpacked: false });
  const surroundings = { files, reporter, kept, network: platform.network, assets: createAssets(platform) };
  Object.assign(thread, surroundings);
  // Vite answers only the hosts that it has been told of.
  process.env.__VITE_ADDITIONAL_SERVER_ALLOWED_HOSTS = new URL(options.origin).hostname;
  const activity = new Activity();
  Object.assign(globalThis, activity.watchedTimers());
  const engine = new ExactEngine(surroundings, options, {
    activity,
    // A worker's script must come from its own origin.
    threadUrl: new URL(THREAD_FILE, location.href),
    onLoader: (loader) => hideRewrites((specifier) => loader.import(specifier)),
  });
  globalThis.fetch = async (...args) => withoutStores(() => engine.fetch(...args));
  captureConsole(console, ({ stack, ...log }) => {
    const place = placeInStack(files, stack);
    reporter.report('logs', [
      { ...log, side: 'server', location: place && { ...place, file: projectPath(place.file) } },
    ]);
  });
  platform.onUncaught((error, isRejection) => {
    if (!process.emit(isRejection ? 'unhandledRejection' : 'uncaughtException', error)) engine.reportStray(error);
  });
  return engine;
}

/** Answers the calls of the engine's owner. The first is always `start`. */
export function serve(platform: Platform): void {
  let engine: ExactEngine;
  let inspector: InspectorCalls | undefined;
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
    // The page has Vite's own client, which sends its events through a socket.
    sendHot() {},
    connect: (request, page) => void engine.connect(request, page).catch(() => page.postMessage({ type: 'close' })),
    build: () => engine.build(),
    async inspect(name, args) {
      const { createInspector } = await import('../../exact/inspector.ts');
      inspector ??= createInspector({ files: thread.files, observer: () => engine.observer(), fetch: engine.fetch });
      return Reflect.apply(inspector[name], inspector, args);
    },
    loadedUrls: platform.loadedUrls,
    close() {},
  };
  expose(calls, platform.port);
}

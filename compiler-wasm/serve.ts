import { expose } from 'comlink';
import type { EngineBoot } from '../protocol/engine.ts';
import { Engine } from './engine.ts';
import { watchConsole } from './inspect/server-console.ts';
import { reportTo } from './reporter.ts';

/** Connects an engine to the host frame. */
export function serve({ calls, events }: EngineBoot): void {
  const engine = new Engine();
  reportTo((event) => events.postMessage(event));
  watchConsole();
  addEventListener('unhandledrejection', ({ reason }) => engine.reportStray(reason));
  addEventListener('error', (event) => {
    event.preventDefault();
    engine.reportStray(event.error ?? event.message);
  });
  expose(engine, calls);
}

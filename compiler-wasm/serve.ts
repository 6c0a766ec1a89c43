import { expose } from 'comlink';
import type { EngineBoot } from '../protocol/engine.ts';
import { Engine } from './engine.ts';
import { watchConsole } from './inspect/server-console.ts';
import { reportTo } from './reporter.ts';
import { offerCompiler } from './tools/astro-compiler.ts';

/** Connects an engine to the host frame. */
export function serve({ port }: EngineBoot, compiler: Promise<WebAssembly.Module | null>): void {
  offerCompiler(compiler);
  const engine = new Engine();
  reportTo((event) => port.postMessage(event));
  watchConsole();
  addEventListener('unhandledrejection', ({ reason }) => engine.reportStray(reason));
  addEventListener('error', (event) => {
    event.preventDefault();
    engine.reportStray(event.error ?? event.message);
  });
  expose(engine, port);
}

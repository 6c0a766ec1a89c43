// The engine's entry.
import type { EngineBoot } from '../protocol/engine.ts';
import { installGlobals } from './node/globals.ts';

export async function start(boot: EngineBoot, compiler: Promise<WebAssembly.Module | null>): Promise<void> {
  // First, because Astro's modules read these globals as they load.
  installGlobals();
  (await import('./serve.ts')).serve(boot, compiler);
}

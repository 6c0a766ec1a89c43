// The worker's entry. It is small, so that the compiler starts downloading before the rest of the engine has arrived.
import './tools/astro-compiler-module.ts';
import type { EngineBoot } from '../protocol/engine.ts';
import { installGlobals } from './node/globals.ts';

export async function start(boot: EngineBoot): Promise<void> {
  // First, because Astro's modules read these globals as they load.
  installGlobals();
  (await import('./serve.ts')).serve(boot);
}

// The entry of the engine's bundle, which `worker/boot.ts` and `node/thread.ts` both load.
import { installGlobals } from './globals.ts';
import type { Platform } from './platform.ts';
import { installPolyfills } from './polyfills/index.ts';

export async function start(platform: Platform): Promise<void> {
  // These come first, because Astro's modules read these globals as they load.
  installGlobals();
  await installPolyfills();
  (await import('./serve.ts')).serve(platform);
}

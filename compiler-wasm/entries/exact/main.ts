// The entry of the exact engine's bundle, which `worker/boot.ts` loads.
import { installGlobals } from '../globals.ts';
import type { Platform } from '../platform.ts';
import { installPolyfills } from '../polyfills/index.ts';
import { becomeNode, copyWorkerGlobals } from './node-globals.ts';

export async function start(platform: Platform): Promise<void> {
  copyWorkerGlobals();
  installGlobals();
  await installPolyfills();
  becomeNode();
  (await import('./serve.ts')).serve(platform);
}

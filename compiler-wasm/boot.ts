// A worker's script must come from its own origin, which is new for every project. This one loads the engine from the
// site's main origin instead, so that all sandboxes share one download.
import type { EngineBoot } from '../protocol/engine.ts';

addEventListener(
  'message',
  async ({ data: boot }: MessageEvent<EngineBoot>) => {
    const compiler = new Promise<WebAssembly.Module | null>((resolve) => {
      addEventListener('message', ({ data }) => resolve(data), { once: true });
      addEventListener('messageerror', () => resolve(null), { once: true });
    });
    let failure: unknown;
    for (const url of boot.urls) {
      try {
        return await (await import(url)).start(boot, compiler);
      } catch (error) {
        failure = error;
      }
    }
    postMessage(String(failure));
  },
  { once: true },
);

import type { PluginDriver } from '../driver.ts';
import { createEmitter } from './emitter.ts';

type Payload = string | { type: string; err?: { message: string } };

/** `server.ws` and `environment.hot`. A page has no `import.meta.hot`, so custom events are never delivered. */
export function createHotChannel(driver: PluginDriver) {
  const listeners = createEmitter();
  return {
    clients: new Set(),
    on: listeners.on.bind(listeners),
    off: listeners.off.bind(listeners),
    listen() {},
    async close() {},
    send(payload: Payload): void {
      if (typeof payload === 'string') return;
      if (payload.type === 'update' || payload.type === 'full-reload') driver.refresh(payload.type === 'full-reload');
      else if (payload.type === 'error')
        driver.logger.error(payload.err?.message ?? 'A Vite plugin reported an error.');
    },
  };
}

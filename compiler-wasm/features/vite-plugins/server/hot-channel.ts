import type { Side } from '../../../../protocol/reports.ts';
import type { PluginState } from '../plugin-state.ts';
import { createEmitter } from './emitter.ts';

interface Payload {
  type: string;
  event?: string;
  data?: unknown;
  updates?: { path: string; acceptedPath?: string }[];
  err?: { message: string };
}

/** `server.ws` and `environment.hot`. Only the page has `import.meta.hot`, so the server's side has no client. */
export function createHotChannel(state: PluginState, side: Side) {
  const listeners = createEmitter();
  const clients = new Set<object>();

  function send(payload: string | Payload, data?: unknown): void {
    if (typeof payload === 'string') return send({ type: 'custom', event: payload, data });
    const { type, event = '' } = payload;
    if (type === 'update')
      state.updateModules(payload.updates?.map(({ acceptedPath, path }) => acceptedPath ?? path) ?? []);
    else if (type === 'full-reload') state.refresh(true);
    else if (type === 'error') state.logger.error(payload.err?.message ?? 'A Vite plugin reported an error.');
    else if (type === 'custom' && side === 'browser')
      state.site.reporter.report('hotMessage', JSON.parse(JSON.stringify({ event, data: payload.data })));
  }

  const client = { send };
  return {
    clients,
    on: listeners.on.bind(listeners),
    off: listeners.off.bind(listeners),
    listen() {},
    async close() {},
    send,
    /** Hands the plugins an event from the page. This is not part of Vite's API. */
    receive(event: string, data: unknown): void {
      if (event === 'vite:client:connect') {
        clients.add(client);
        listeners.emit('connection', client);
      }
      // An emitter throws an event named `error` that nothing listens for.
      if (listeners.listenerCount(event)) listeners.emit(event, data, client);
    },
  };
}

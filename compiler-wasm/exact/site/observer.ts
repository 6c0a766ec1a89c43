// An integration that changes nothing. It is how the engine learns of the config, the routes and Vite's messages.
import type { AstroConfig, AstroIntegration, IntegrationResolvedRoute } from 'astro';
import type { HotPayload, ViteDevServer } from 'vite';

export const OBSERVER_NAME = 'orrery';

export class Observer {
  config?: AstroConfig;
  /** Astro tells of its routes since version 5. */
  routes?: IntegrationResolvedRoute[];
  vite?: ViteDevServer;
  /** The files that the last build wrote for each route's pattern. */
  assets?: Map<string, URL[]>;
  /** Called for each message that Vite sends to pages. */
  onPayload: (payload: HotPayload) => void = () => {};
  #seen = new WeakSet<object>();

  integration(): AstroIntegration {
    return {
      name: OBSERVER_NAME,
      hooks: {
        'astro:config:done': ({ config }) => void (this.config = config),
        'astro:routes:resolved': ({ routes }) => void (this.routes = routes),
        'astro:server:setup': ({ server }) => this.#watch(server),
        'astro:build:done': ({ assets }) => void (this.assets = assets),
      },
    };
  }

  /** A socket of our own would also get the messages, but it would take those that Vite keeps for the first page. */
  #watch(server: ViteDevServer): void {
    this.vite = server;
    for (const channel of new Set([server.ws, server.environments?.client.hot].filter(Boolean))) {
      const send = channel.send.bind(channel) as (...args: unknown[]) => void;
      channel.send = (payload: unknown, ...rest: unknown[]) => {
        if (typeof payload === 'object' && payload && !this.#seen.has(payload)) {
          this.#seen.add(payload);
          this.onPayload(payload as HotPayload);
        }
        send(payload, ...rest);
      };
    }
  }
}

// The object that `configureServer` and `astro:server:setup` are given.
import { ProjectError } from '../../../core/problems/project-error.ts';
import type { PluginState } from '../plugin-state.ts';
import type { Environments } from '../modules/environment.ts';
import { mixedGraph } from '../modules/module-graph.ts';
import { createEmitter } from './emitter.ts';

/** Every file of the project is watched already, so adding one changes nothing. */
function createWatcher() {
  const emitter = createEmitter();
  return Object.assign(emitter, {
    options: {},
    add: () => emitter,
    unwatch: () => emitter,
    getWatched: () => ({}),
    close: async () => void emitter.removeAllListeners(),
  });
}

export function createViteServer(state: PluginState, environments: Environments, close: () => Promise<void>) {
  const { site, middlewares } = state;
  const { browser: client, server: ssr } = environments;
  const { hostname, port, protocol } = new URL(site.origin);
  const address = { address: hostname, family: 'IPv4', port: Number(port || (protocol === 'https:' ? 443 : 80)) };
  const moduleGraph = mixedGraph([client.moduleGraph, ssr.moduleGraph]);
  const chosen = (options?: { ssr?: boolean }) => (options?.ssr ? ssr : client);
  const refuse = (name: string) => () => {
    throw new ProjectError(`server.${name}() cannot be used here: the fast engine has no network server.`, {
      engine: 'exact',
    });
  };
  return {
    config: client.getTopLevelConfig(),
    middlewares,
    moduleGraph,
    // One graph runs all of the server's code.
    environments: { client, ssr, astro: ssr },
    httpServer: Object.assign(createEmitter(), { listening: true, address: () => address }),
    resolvedUrls: { local: [`${site.origin}/`], network: [] },
    watcher: createWatcher(),
    ws: client.hot,
    hot: client.hot,
    pluginContainer: {
      resolveId: (id: string, importer?: string, options?: { ssr?: boolean }) =>
        chosen(options).pluginContainer.resolveId(id, importer),
    },
    ssrLoadModule: ssr.runner!.import,
    transformRequest: (url: string, options?: { ssr?: boolean }) => chosen(options).transformRequest(url),
    warmupRequest: (url: string, options?: { ssr?: boolean }) => chosen(options).warmupRequest(url),
    waitForRequestsIdle: client.waitForRequestsIdle,
    reloadModule: async (node: { id: string }) =>
      void (await Promise.all([client.reloadModule(node), ssr.reloadModule(node)])),
    // A stack is traced back to the source when its error is reported.
    ssrFixStacktrace() {},
    ssrRewriteStacktrace: (stack: string) => stack,
    restart: async () => state.restart(),
    close,
    printUrls() {},
    bindCLIShortcuts() {},
    listen: refuse('listen'),
    openBrowser: refuse('openBrowser'),
    transformIndexHtml: refuse('transformIndexHtml'),
  };
}

export type ViteServer = ReturnType<typeof createViteServer>;

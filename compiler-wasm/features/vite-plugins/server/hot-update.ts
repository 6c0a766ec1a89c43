// Tells plugins of an edit. The engine has outdated the file's own modules by then.
import type { FileChange } from '../../../core/files/file-system.ts';
import { describeError } from '../../../core/problems/describe.ts';
import type { PluginState } from '../plugin-state.ts';
import type { Environments } from '../modules/environment.ts';
import type { ModuleNode } from '../modules/module-graph.ts';
import { pluginContext } from '../modules/plugin-context.ts';
import { sortedHooks } from '../plugin.ts';
import type { ViteServer } from './vite-server.ts';

const WATCHER_EVENTS = { add: 'add', change: 'change', delete: 'unlink' };
const SIDES = ['server', 'browser'] as const;
const HOOK_EVENTS = { add: 'create', change: 'update', delete: 'delete' };

async function runHotUpdate(
  state: PluginState,
  environments: Environments,
  server: ViteServer,
  { path: file, kind }: FileChange,
): Promise<void> {
  const type = HOOK_EVENTS[kind];
  const shared = { type, file, server, timestamp: Date.now(), read: async () => state.site.files.text(file) ?? '' };
  for (const environment of [environments.browser, environments.server]) {
    const hasOlderHook = environment.side === 'browser' && kind === 'change';
    let modules = [...(environment.moduleGraph.getModulesByFile(file) ?? [])];
    let mixed = [...(server.moduleGraph.getModulesByFile(file) ?? [])];
    const [own, ownMixed] = [[...modules], [...mixed]];
    for (const { plugin, call } of sortedHooks(
      environment.plugins,
      'hotUpdate',
      hasOlderHook ? 'handleHotUpdate' : undefined,
    )) {
      const self = pluginContext(environment, plugin);
      if (plugin.hotUpdate) modules = (await call<ModuleNode[]>(self, { ...shared, modules })) ?? modules;
      else mixed = (await call<ModuleNode[]>(self, { ...shared, modules: mixed })) ?? mixed;
    }
    const leftOut = (before: ModuleNode[], after: ModuleNode[]) =>
      before.map(({ id }) => id).filter((id) => !after.some((node) => node?.id === id));
    for (const id of leftOut(own, modules)) state.keep(id, environment.side);
    for (const id of leftOut(ownMixed, mixed)) for (const side of SIDES) state.keep(id, side);
    const isOther = (node?: ModuleNode) => node && node.file !== file;
    modules.filter(isOther).forEach(environment.moduleGraph.invalidateModule);
    mixed.filter(isOther).forEach(server.moduleGraph.invalidateModule);
  }
}

export async function announceChange(
  state: PluginState,
  environments: Environments,
  server: ViteServer,
  change: FileChange,
): Promise<void> {
  const { path, kind } = change;
  const { watcher } = server;
  const event = WATCHER_EVENTS[kind];
  // Listeners are waited for, so that the next request sees what they did.
  const emit = (name: string, ...args: string[]) =>
    Promise.all(watcher.rawListeners(name).map(async (listener) => listener.apply(watcher, args)));
  try {
    for (const environment of Object.values(environments))
      await environment.callAll('watchChange', path, { event: HOOK_EVENTS[kind] });
    await Promise.all([emit(event, path), emit('all', event, path)]);
    await runHotUpdate(state, environments, server, change);
  } catch (error) {
    // As in Vite, the server keeps running. The next edit withdraws the problem.
    const { files, reporter, server: graph } = state.site;
    reporter.problems.add('site:request:plugins', describeError(files, error, graph.locate));
  }
}

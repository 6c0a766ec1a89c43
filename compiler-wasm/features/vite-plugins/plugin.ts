// What a plugin is, and the order in which plugins' hooks are called.
import type { HookFilter } from './filters.ts';

type Handler = (...args: never[]) => unknown;

export type Hook = Handler | { handler: Handler; order?: 'pre' | 'post' | null; filter?: HookFilter };

export interface VitePlugin {
  name: string;
  enforce?: 'pre' | 'post';
  apply?: string | ((config: object, env: object) => boolean);
  [hook: string]: unknown;
}

export interface PluginHook {
  plugin: VitePlugin;
  filter?: HookFilter;
  /** Calls the hook. `Result` is the caller's unchecked assertion of what Vite's docs allow the hook to return. */
  call<Result = unknown>(self: object, ...args: unknown[]): Promise<Result | null | undefined>;
}

/** Splits items into three groups: `pre`, unmarked, and `post`. */
export function inThreeGroups<Item>(items: Item[], markOf: (item: Item) => unknown): [Item[], Item[], Item[]] {
  const marked = (mark: string) => items.filter((item) => markOf(item) === mark);
  return [marked('pre'), items.filter((item) => markOf(item) !== 'pre' && markOf(item) !== 'post'), marked('post')];
}

/** Records which plugin an error came from, and says so in the error's hint unless it already has a hint. */
function blame(error: unknown, plugin: VitePlugin, hook: string): unknown {
  if (!(error instanceof Error) || !Object.isExtensible(error) || 'plugin' in error) return error;
  const hint = Reflect.get(error, 'hint') ?? `This came from the ${hook} hook of the Vite plugin "${plugin.name}".`;
  return Object.assign(error, { plugin: plugin.name, hook, hint });
}

/**
 * A hook's own `order` takes precedence over its plugin's position in the list. `fallback` is an older name of the
 * hook.
 */
export function sortedHooks(plugins: readonly VitePlugin[], name: string, fallback = name): PluginHook[] {
  const found = plugins.flatMap((plugin) => {
    const hook = (plugin[name] ?? plugin[fallback]) as Hook | undefined;
    return hook ? [{ plugin, ...(typeof hook === 'function' ? { handler: hook } : hook) }] : [];
  });
  return inThreeGroups(found, ({ order }) => order)
    .flat()
    .map(({ plugin, handler, filter }) => ({
      plugin,
      filter,
      async call(self, ...args) {
        try {
          return await Reflect.apply(handler, self, args);
        } catch (error) {
          throw blame(error, plugin, name);
        }
      },
    }));
}

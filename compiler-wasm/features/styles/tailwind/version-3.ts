// Tailwind 3 runs unchanged, as one of the project's PostCSS plugins. The engine only takes over the loading of
// configs.
import { ROOT, absolutePath } from '../../../core/files/paths.ts';
import type { Loaded } from '../../../core/graph/module.ts';
import type { LoadContext } from '../../../core/site/feature.ts';
import type { Site } from '../../../core/site/site.ts';
import { importWatched } from '../import-watched.ts';

const DEFAULT_CONFIGS = ['js', 'cjs', 'mjs', 'ts', 'cts', 'mts'].map((end) => absolutePath(`tailwind.config.${end}`));

/**
 * Tailwind asks for a config synchronously. This error aborts its run, so that the config can be loaded before a retry.
 */
class ConfigNotLoaded extends Error {
  readonly path: string;

  constructor(path: string) {
    super(`The Tailwind config ${path} was asked for outside a stylesheet. Import it instead.`);
    this.path = path;
  }
}

const createConfigs = () => new Map<string, unknown>();

const configsOf = (site: Site) => site.state.of(createConfigs);

/** Replaces Tailwind's `lib/load-config.js`. */
export function configLoader({ site }: LoadContext): Loaded {
  function loadConfig(path: string): unknown {
    if (!configsOf(site).has(path)) throw new ConfigNotLoaded(path);
    return configsOf(site).get(path);
  }
  return { namespace: { loadConfig, useCustomJiti() {} } };
}

/** Runs PostCSS with every config that Tailwind asks for loaded, and watched. */
export async function withTailwindConfigs<Result>(run: () => Promise<Result>, context: LoadContext): Promise<Result> {
  const { site, watch } = context;
  const configs = configsOf(site);
  const load = async (path: string) => configs.set(path, await importWatched(path, `${ROOT}/`, context));
  watch(({ path }) => DEFAULT_CONFIGS.includes(path));
  // Before 3.3 Tailwind requires the default config itself, which works once the config's imports are installed.
  const expected = new Set([DEFAULT_CONFIGS.find(site.files.isFile) ?? [], ...configs.keys()].flat());
  for (const path of expected) if (site.files.isFile(path)) await load(path);
  for (;;) {
    try {
      return await run();
    } catch (error) {
      if (!(error instanceof ConfigNotLoaded)) throw error;
      await load(error.path);
    }
  }
}

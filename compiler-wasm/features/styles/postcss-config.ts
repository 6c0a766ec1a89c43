import type { AcceptedPlugin, ProcessOptions } from 'postcss';
import { ROOT } from '../../core/files/paths.ts';
import { parseJson } from '../../core/problems/parse-json.ts';
import { ProjectError, placeError, placeOf } from '../../core/problems/project-error.ts';
import { modeOf } from '../../core/site/env.ts';
import type { LoadContext } from '../../core/site/feature.ts';
import type { PostcssConfigSource } from './find-postcss-config.ts';
import { importWatched } from './import-watched.ts';
import { TAILWIND_POSTCSS } from './tailwind/index.ts';

export interface PostcssConfig {
  plugins: AcceptedPlugin[];
  options: ProcessOptions;
  /** Tailwind runs as a step of its own, so it is not among the plugins. */
  hasTailwind: boolean;
}

interface WrittenConfig extends Record<string, unknown> {
  plugins?: unknown[] | Record<string, unknown>;
}

/** Plugins whose work the engine's PostCSS pass already does. */
const BUILT_IN = ['postcss-import'];

async function readConfig(file: string, context: LoadContext): Promise<unknown> {
  if (/\.[cm]?[jt]s$/.test(file)) {
    const written = await importWatched(file, file, context);
    return typeof written === 'function' ? written({ cwd: ROOT, env: modeOf(context.site.command) }) : written;
  }
  const text = context.text(file);
  if (!file.endsWith('.json')) return (await import('yaml')).parse(text);
  const value = parseJson(text, file);
  return file.endsWith('/package.json') ? Object(value).postcss : value;
}

async function loadPlugins(written: WrittenConfig['plugins'] = [], file: string, context: LoadContext) {
  if (Array.isArray(written)) return written.filter(Boolean);
  const wanted = Object.entries(written).filter(([name, options]) => options !== false && !BUILT_IN.includes(name));
  return Promise.all(
    wanted.map(async ([name, options]) => {
      const plugin = await importWatched(name, file, context);
      return typeof plugin === 'function' && Object.keys(Object(options)).length ? plugin(options) : plugin;
    }),
  );
}

export async function loadPostcssConfig(source: PostcssConfigSource, context: LoadContext): Promise<PostcssConfig> {
  const file = typeof source === 'string' ? source : `${ROOT}/`;
  try {
    const written = (typeof source === 'string' ? await readConfig(source, context) : source) ?? {};
    const { plugins: listed, ...options } = written as WrittenConfig;
    for (const key of ['parser', 'syntax', 'stringifier'])
      if (typeof options[key] === 'string') options[key] = await importWatched(options[key], file, context);
    const all = (await loadPlugins(listed, file, context)).map((plugin) => {
      if (typeof plugin === 'object' || typeof plugin === 'function')
        return plugin.postcss === true ? plugin() : plugin;
      throw new ProjectError(`${JSON.stringify(plugin)} is not a PostCSS plugin.`, {
        place: context.site.files.isFile(file)
          ? placeOf(file, context.site.files.text(file), String(plugin))
          : undefined,
        hint: `An array holds the plugins themselves. To name them, use an object: { plugins: { '${plugin}': {} } }.`,
      });
    });
    const plugins = all.filter((plugin) => plugin.postcssPlugin !== TAILWIND_POSTCSS);
    return { plugins, options, hasTailwind: plugins.length < all.length };
  } catch (error) {
    throw context.site.files.isFile(file)
      ? placeError(error, context.site.server.locate(String((error as Error)?.stack)) ?? { file })
      : error;
  }
}

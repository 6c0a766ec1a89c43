// Runs a module through the `load` and `transform` hooks. The engine's file kinds run where Astro's and Vite's plugins
// would.
import type { Loaded } from '../../../core/graph/module.ts';
import { ProjectError } from '../../../core/problems/project-error.ts';
import type { Compile, FindCompiler, LoadContext } from '../../../core/site/feature.ts';
import { withText } from '../../../core/site/load.ts';
import { isCSSRequest } from '../config/defaults.ts';
import { passes } from '../filters.ts';
import type { Environment } from './environment.ts';
import { pluginContext } from './plugin-context.ts';
import { Transforms, type HookResult, type Stage } from './transforms.ts';

const COMPONENT_PART = /\.astro\?astro&|\?(vue|svelte)&type=style&/;
const ASTRO_LOADS =
  /^[^?]*\.(md|markdown|mdown|mkdn|mkd|mdwn)($|\?)|^[^?]*\.(jpe?g|a?png|tiff|webp|gif|svg|avif)($|\?.*astroContentImageFlag)/i;
const VITE_QUERY = /[?&](raw|url|worker|sharedworker)(&|$)/;

/**
 * Returns the name of the Astro or Vite plugin whose `load` hook would produce this module. Returns undefined for most
 * modules, which are read as text and compiled by a `transform`.
 */
function loaderOf(environment: Environment, { id, path, site }: LoadContext): string | undefined {
  if (COMPONENT_PART.test(id)) return 'astro:build';
  if (!site.files.isFile(path)) return undefined;
  if (VITE_QUERY.test(id)) return 'vite:asset';
  if (ASTRO_LOADS.test(id)) return 'astro:build';
  return path.endsWith('.wasm') || environment.getTopLevelConfig().assetsInclude(path) ? 'vite:asset' : undefined;
}

/** The frameworks' plugins come from integrations, so they run after the config's plugins. */
const stageOf = (path: string): Stage =>
  path.endsWith('.astro') ? 'astro:build' : /\.(vue|svelte)$/.test(path) ? 'vite:define' : 'vite:css';

/**
 * Returns the file name that decides how to compile code that a plugin has loaded, or undefined to leave the code as it
 * is. Only types that a `transform` would handle are compiled, so an image's extension has no effect here.
 */
function nameToCompileAs({ id, path }: LoadContext, moduleType: string): string | undefined {
  if (VITE_QUERY.test(id)) return undefined;
  if (isCSSRequest(id)) return 'supplied.css';
  if (/\.(astro|mdx|html|vue|svelte|svelte\.js|m?ts|[jt]sx)$/.test(path)) return path;
  if (path.endsWith('.json') && moduleType === 'json') return path;
  return /\.m?ts$/.test(id) ? 'supplied.ts' : undefined;
}

async function loadByPlugin(environment: Environment, context: LoadContext, transforms: Transforms, loader?: string) {
  const { id, side, watch, warn } = context;
  for (const { plugin, filter, call } of environment.hooks('load')) {
    if (plugin.name === loader) return undefined;
    if (!passes(filter, { id })) continue;
    const self = pluginContext(environment, plugin, { watch, warn });
    const code = transforms.take(await call<HookResult>(self, id, { ssr: side === 'server' }));
    if (code !== undefined) return code;
  }
}

function ownText(context: LoadContext): string {
  if (context.path.startsWith('/')) return context.text();
  throw new ProjectError(`A Vite plugin resolved "${context.id.replace('\0', '')}", but no plugin loaded it.`);
}

export async function loadModule(
  environment: Environment,
  plain: LoadContext,
  findCompiler: FindCompiler,
): Promise<Loaded> {
  const { id, path } = plain;
  const node = environment.moduleGraph.ensure(id);
  for (const imported of node.importedModules) imported.importers.delete(node);
  node.importedModules.clear();
  const transforms = new Transforms(environment, plain);
  const context: LoadContext = {
    ...plain,
    applyPlugins: (text, stage) => transforms.upTo(stage === 'source' ? 'vite:css' : 'vite:css-post', text),
  };
  // Watch the file, because a plugin that loads it does not read it through the context.
  context.watch(path);

  const loader = loaderOf(environment, context);
  const supplied = await loadByPlugin(environment, context, transforms, loader);
  let loaded: Loaded;
  if (supplied === undefined && loader) {
    const asText: Compile = () => ({ code: context.text() });
    loaded = await (findCompiler(id, context) ?? asText)(context);
  } else {
    if (supplied !== undefined) environment.state.suppliedIds.add(id);
    const code = await transforms.upTo(stageOf(path), supplied ?? ownText(context));
    const isCompiledJson = path.endsWith('.json') && transforms.moduleType !== 'json';
    const name = supplied === undefined && !isCompiledJson ? id : nameToCompileAs(context, transforms.moduleType);
    const compile = name && findCompiler(name, context);
    loaded = compile ? await compile(withText(context, code)) : { code };
  }
  if ('namespace' in loaded) return loaded;

  transforms.addMap(loaded.map);
  transforms.moduleType = 'js';
  const code = environment.state.output.withFileUrls(await transforms.upTo('end', loaded.code), context.side);
  node.transformResult = { code };
  if (context.site.command === 'build') await environment.callAll('moduleParsed', node.info);
  return { ...loaded, code, map: transforms.map };
}

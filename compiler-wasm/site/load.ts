import type { Side } from '../../protocol/reports.ts';
import { asBytes, disk } from '../files/file-system.ts';
import { ROOT, projectPath, splitId } from '../files/paths.ts';
import type { WatchList } from '../files/watch-list.ts';
import { expandMacros } from '../graph/expand-macros.ts';
import type { Loaded } from '../graph/module.ts';
import { makeProblem } from '../problems/describe.ts';
import { ProjectError, placeError } from '../problems/project-error.ts';
import { problems, withTool } from '../reporter.ts';
import { applyAlias } from './aliases.ts';
import type { Compile, Feature, LoadContext } from './feature.ts';
import type { NamedModules } from './named-modules.ts';
import { withPageScripts } from './page-scripts.ts';
import type { Site } from './site.ts';
import { loadByPlugin, transformByPlugins, vitePlugins } from './vite-plugins.ts';

/** The owner of a module's warnings. */
export const moduleOwner = (side: Side, id: string): string => `site:module:${side}:${id}`;

function createContext(site: Site, side: Side, id: string, watched: WatchList, named: NamedModules): LoadContext {
  const [path, search] = splitId(id);
  const read = <Content>(file: string, content: Content | undefined): Content => {
    watched.watch(file);
    if (content === undefined) throw new ProjectError(`${projectPath(file)} does not exist.`);
    return content;
  };
  return {
    site,
    side,
    id,
    path,
    query: new URLSearchParams(search),
    text: (file = path) => read(file, disk.text(file) ?? named.hostedText(file)),
    bytes: (file = path) => asBytes(read(file, disk.read(file))),
    watch: watched.watch,
    resolve: (specifier, importer = path) => site.source.resolve(specifier, importer, side, watched),
    load: (other, otherSide = side) => (otherSide === 'server' ? site.server.cache : site.browser).get(other, watched),
    warn: (message, details) =>
      problems.add(moduleOwner(side, id), makeProblem('warning', message, { place: { file: path }, ...details })),
  };
}

/** Lets Vite plugins supply or change a module's source, before its kind compiles it. */
async function withPluginSource(context: LoadContext): Promise<[LoadContext, Loaded?]> {
  const supplied = await loadByPlugin(context);
  const isPlainText = context.id === context.path && typeof disk.read(context.path) === 'string';
  if (supplied === undefined && !isPlainText) return [context];
  const source = await transformByPlugins(context, { code: supplied ?? context.text() }, 'pre');
  const changed = {
    ...context,
    text: (file = context.path) => (file === context.path ? source.code : context.text(file)),
  };
  return [changed, source];
}

const NEW_URL = /[`'"]\s*,\s*import\.meta\.url/;

const asItIs: Compile = (context) => ({ code: context.text() });

function defineTable(site: Site): Record<string, string> {
  const entries = Object.entries(site.settings.config.vite.define ?? {});
  return Object.fromEntries(
    entries.map(([key, value]) => [key, typeof value === 'string' ? value : (JSON.stringify(value) ?? 'undefined')]),
  );
}

export async function loadModule(
  site: Site,
  side: Side,
  id: string,
  watched: WatchList,
  named: NamedModules,
  features: Feature[],
): Promise<Loaded> {
  const plain = createContext(site, side, id, watched, named);
  try {
    const generate = named.compilerFor(plain.path, side);
    if (generate) return await generate(plain);
    const [context, source] = vitePlugins(site).length ? await withPluginSource(plain) : [plain];
    const kind = features
      .flatMap(({ kinds = [] }) => kinds)
      .find((kind) => kind.id.test(id) && (kind.applies?.(context) ?? true));
    const loaded = await withTool(async () =>
      kind ? (await kind.load()).compile(context) : (source ?? asItIs(context)),
    );
    if ('namespace' in loaded) return loaded;
    const transformed =
      loaded.css === undefined ? await transformByPlugins(context, { ...source, ...loaded }, 'rest') : loaded;
    const linked =
      side === 'browser' && NEW_URL.test(transformed.code)
        ? await (await import('../assets/new-url.ts')).linkNewUrls(transformed, context)
        : transformed;
    return expandMacros(withPageScripts(linked, context), {
      path: context.path,
      files: disk,
      watch: watched.watch,
      define: defineTable(site),
      expandAlias: (pattern) =>
        site.aliases
          .flatMap((alias) => applyAlias(alias, pattern))
          .map((path) => (path.startsWith(ROOT) ? path : ROOT + path))[0],
    });
  } catch (error) {
    throw disk.isFile(plain.path) && !(error as { loc?: { file?: string } })?.loc?.file
      ? placeError(error, { file: plain.path })
      : error;
  }
}

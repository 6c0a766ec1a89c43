import type { Side } from '../../../protocol/reports.ts';
import { asBytes } from '../files/file-system.ts';
import { ROOT, projectPath, splitId } from '../files/paths.ts';
import type { WatchList } from '../files/watch-list.ts';
import { expandMacros } from '../graph/expand-macros.ts';
import type { Compiled, Loaded } from '../graph/module.ts';
import { makeProblem } from '../problems/describe.ts';
import { ProjectError, placeError } from '../problems/project-error.ts';
import { applyAlias } from './aliases.ts';
import type { Compile, Feature, LoadContext } from './feature.ts';
import type { NamedModules } from './named-modules.ts';
import type { Site } from './site.ts';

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
    text: (file = path) => read(file, site.files.text(file) ?? named.carriedText(file)),
    bytes: (file = path) => asBytes(read(file, site.files.read(file))),
    watch: watched.watch,
    resolve: (specifier, importer = path) => site.source.resolve(specifier, importer, side, watched),
    load: (other, otherSide = side) => (otherSide === 'server' ? site.server.cache : site.browser).get(other, watched),
    warn: (message, details) =>
      site.reporter.problems.add(
        moduleOwner(side, id),
        makeProblem(site.files, 'warning', message, { place: { file: path }, ...details }),
      ),
  };
}

/** Lets a feature supply or change a module's source. The context that comes back reads the new text. */
async function withSource(context: LoadContext, features: Feature[]): Promise<[LoadContext, Compiled?]> {
  for (const feature of features) {
    const source = feature.source && (await feature.source(context));
    if (!source) continue;
    const text = (file = context.path) => (file === context.path ? source.code : context.text(file));
    return [{ ...context, text }, source];
  }
  return [context];
}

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
    const [context, source] = await withSource(plain, features);
    const kind = features
      .flatMap(({ kinds = [] }) => kinds)
      .find((kind) => kind.id.test(id) && (kind.applies?.(context) ?? true));
    const loaded = await site.reporter.withTool(async () =>
      kind ? (await kind.load()).compile(context) : (source ?? asItIs(context)),
    );
    if ('namespace' in loaded) return loaded;
    let compiled = { ...source, ...loaded };
    for (const { transform } of features) if (transform) compiled = await transform(compiled, context);
    return expandMacros(compiled, {
      path: context.path,
      files: site.files,
      watch: watched.watch,
      define: defineTable(site),
      expandAlias: (pattern) =>
        site.aliases
          .flatMap((alias) => applyAlias(alias, pattern))
          .map((path) => (path.startsWith(ROOT) ? path : ROOT + path))[0],
    });
  } catch (error) {
    throw site.files.isFile(plain.path) && !(error as { loc?: { file?: string } })?.loc?.file
      ? placeError(error, { file: plain.path })
      : error;
  }
}

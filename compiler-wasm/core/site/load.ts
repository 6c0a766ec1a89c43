import type { Side } from '../../../protocol/reports.ts';
import { asBytes } from '../files/file-system.ts';
import { ROOT, projectPath, splitId } from '../files/paths.ts';
import type { WatchList } from '../files/watch-list.ts';
import { expandMacros } from '../graph/expand-macros.ts';
import type { Loaded } from '../graph/module.ts';
import { makeProblem } from '../problems/describe.ts';
import { ProjectError, placeError } from '../problems/project-error.ts';
import { applyAlias } from './aliases.ts';
import type { Compile, Feature, FindCompiler, LoadContext, ModulePlugins } from './feature.ts';
import type { NamedModules } from './named-modules.ts';
import type { Site } from './site.ts';
import { defineTable } from './vite-options.ts';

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
    applyPlugins: (text) => text,
    resolve: (specifier, importer = path) => site.source.resolve(specifier, importer, side, watched),
    load: (other, otherSide = side) => (otherSide === 'server' ? site.server.cache : site.browser).get(other, watched),
    warn: (message, details) =>
      site.reporter.problems.add(
        moduleOwner(side, id),
        makeProblem(site.files, 'warning', message, { place: { file: path }, ...details }),
      ),
  };
}

/** A context in which the module's file reads as `code`. */
export const withText = (context: LoadContext, code: string): LoadContext => ({
  ...context,
  text: (file = context.path) => (file === context.path ? code : context.text(file)),
});

const asItIs: Compile = (context) => ({ code: context.text() });

export interface LoadOptions {
  named: NamedModules;
  features: Feature[];
  plugins?: ModulePlugins;
  /** Text to compile in place of the file's content. */
  text?: string;
}

export async function loadModule(
  site: Site,
  side: Side,
  id: string,
  watched: WatchList,
  { named, features, plugins, text }: LoadOptions,
): Promise<Loaded> {
  const plain = createContext(site, side, id, watched, named);
  const context = text === undefined ? plain : withText(plain, text);
  const findCompiler: FindCompiler = (name, asking) => {
    const kind = features
      .flatMap(({ kinds = [] }) => kinds)
      .find((kind) => kind.id.test(name) && (kind.applies?.(asking) ?? true));
    return kind && (async (given) => (await kind.load()).compile(given));
  };
  try {
    const generate = named.compilerFor(context.path, side);
    if (generate) return await generate(context);
    const loaded = await site.reporter.withTool(() =>
      plugins?.handles(id, side) ? plugins.load(context, findCompiler) : (findCompiler(id, context) ?? asItIs)(context),
    );
    if ('namespace' in loaded) return loaded;
    let compiled = loaded;
    for (const { transform } of features) if (transform) compiled = await transform(compiled, context);
    return expandMacros(compiled, {
      path: context.path,
      files: site.files,
      watch: watched.watch,
      define: defineTable(site, side),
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

import { resolve } from 'pathe';
import { ROOT } from '../../core/files/paths.ts';
import { ProjectError } from '../../core/problems/project-error.ts';
import type { LoadContext } from '../../core/site/feature.ts';
import { loadLess, type CreateLess } from './compilers.ts';
import { firstFile, locate, type Search } from './locate.ts';
import type { Preprocessor } from './languages.ts';
import { withOwnUrls } from './urls.ts';

const LESS: Search = { conditions: ['less', 'style'], spellings: (path) => [`${path}.less`, path, `${path}.css`] };

type LessInstance = ReturnType<CreateLess>;

const instances = new WeakMap<CreateLess, LessInstance>();

function instanceOf(createLess: CreateLess): LessInstance {
  if (!instances.has(createLess)) {
    const less = createLess(undefined, undefined, '4.0.0');
    instances.set(createLess, Object.assign(less, { PluginLoader: less.AbstractPluginLoader }));
  }
  return instances.get(createLess)!;
}

function fileManager(less: LessInstance, folders: string[], context: LoadContext): object {
  return Object.assign(new less.AbstractFileManager(), {
    supports: () => true,
    async loadFile(specifier: string, folder: string) {
      const filename =
        firstFile(
          [folder, ...folders].map((base) => resolve(ROOT, base, specifier)).flatMap(LESS.spellings),
          context,
        ) ?? (await locate(specifier, folder, LESS, context));
      if (!filename) throw new Error(`Could not find the stylesheet "${specifier}".`);
      return { filename, contents: await withOwnUrls(context.text(filename), filename, context) };
    },
  });
}

export const compileLess: Preprocessor = async (text, options, context) => {
  const less = instanceOf(await loadLess(context.site));
  const { paths = [], plugins = [] } = options as Less.Options;
  const files = {
    install: (_: unknown, manager: Less.PluginManager) =>
      manager.addFileManager(fileManager(less, paths, context) as Less.FileManager),
  };
  try {
    return (await less.render(text, { ...options, filename: context.path, plugins: [...plugins, files] })).css;
  } catch (error) {
    const { message, filename = context.path, line, column = 0 } = error as Less.RenderError;
    throw new ProjectError(message, {
      title: 'LessError',
      place: { file: filename, line: line || undefined, column: column + 1 },
    });
  }
};

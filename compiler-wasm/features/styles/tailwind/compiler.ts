import { dirname, join } from 'pathe';
import type { compile } from 'tailwindcss';
import type { FileSystem } from '../../../core/files/file-system.ts';
import { ProjectError, placeAt, placeError, placeOf, type Place } from '../../../core/problems/project-error.ts';
import type { LoadContext } from '../../../core/site/feature.ts';
import type { Site } from '../../../core/site/site.ts';
import { TAILWIND_PLUGINS, runsOwn } from '../../../packages/own/choose.ts';
import { wishesOf } from '../../../packages/own/wishes.ts';
import { importWatched } from '../import-watched.ts';
import { locateImport } from '../locate.ts';
import { replaceUrls, servedUrl, warnOfMissingFile } from '../urls.ts';

export type Compiler = Awaited<ReturnType<typeof compile>>;

/** An input that a compiler was created from. Calling `read` with a context also makes that context watch the input. */
export interface Input {
  read(context: LoadContext): Promise<unknown>;
  value: unknown;
}

type Options = NonNullable<Parameters<typeof compile>[1]>;

/** Each of Tailwind's plugins uses the compiler of its own version, whichever `tailwindcss` the project lists. */
async function loadTailwind(site: Site): Promise<{ compile: typeof compile }> {
  const wishes = await wishesOf(site);
  const deciding = TAILWIND_PLUGINS.find((name) => wishes.has(name));
  if (!deciding || !(await runsOwn(site, deciding))) return import('tailwindcss');
  const { importInstalled, installedFolder } = await import('../../../packages/own/import.ts');
  return importInstalled(site, 'tailwindcss', { owner: await installedFolder(site, deciding) });
}

/** Tailwind's errors rarely have a place, but they quote the offending text, so search the stylesheets for that. */
function findMention(files: FileSystem, message: string, sheets: string[]): Place | undefined {
  const quoted = [...message.matchAll(/`([^`]+)`|"([^"]+)"/g)].map((match) => match[1] ?? match[2]);
  const patterns = quoted.flatMap((word) => {
    const exact = word.replace(/\W/g, '\\$&');
    return [new RegExp(`(?<=@[\\w-]+\\s[^;{]{0,500})(?<![\\w-])${exact}(?![\\w-])`), word];
  });
  const places = patterns.flatMap((pattern) => sheets.map((file) => placeOf(file, files.text(file), pattern)));
  return places.find(({ line }) => line);
}

function explain(error: unknown, sheets: string[], context: LoadContext): unknown {
  if (!(error instanceof Error)) return error;
  if (error instanceof ProjectError) {
    if (!error.details.place?.line)
      error.details.place = findMention(context.site.files, error.message, sheets) ?? error.details.place;
    return error;
  }
  const thrownAt = context.site.server.locate(String(error.stack));
  if (thrownAt) return placeError(error, thrownAt);
  const [source, offset] = (error as { loc?: [{ file: string; code: string }, number] }).loc ?? [];
  return new ProjectError(error.message.replace(/^\/.*?:\d+:\d+: /, ''), {
    title: 'Tailwind',
    place: source
      ? placeAt(source.file, source.code, offset!)
      : (findMention(context.site.files, error.message, sheets) ?? { file: sheets[0] }),
  });
}

export async function createCompiler(
  css: string,
  context: LoadContext,
): Promise<{ compiler: Compiler; inputs: Input[] }> {
  const inputs: Input[] = [];
  const sheets = [context.path];
  async function use<Value>(read: (context: LoadContext) => Promise<Value>): Promise<Value> {
    const value = await read(context);
    inputs.push({ read, value });
    return value;
  }

  const loadStylesheet: Options['loadStylesheet'] = async (specifier, base) => {
    const path = await use((context) => locateImport(specifier, `${base}/`, context));
    sheets.push(path);
    const content = await use((context) =>
      replaceUrls(
        context.text(path),
        async (url) => (await servedUrl(url, path, context)) ?? warnOfMissingFile(url, path, context),
      ),
    );
    return { path, base: dirname(path), content };
  };
  const loadModule: Options['loadModule'] = async (specifier, base) => {
    const module = await use((context) => importWatched(specifier, `${base}/`, context));
    const path = join(base, specifier);
    return { path, base: specifier.startsWith('.') ? dirname(path) : base, module: module as () => void };
  };

  const tailwind = await loadTailwind(context.site);
  try {
    const compiler = await tailwind.compile(css, {
      base: dirname(context.path),
      from: context.path,
      loadStylesheet,
      loadModule,
    });
    return { compiler, inputs };
  } catch (error) {
    throw explain(error, sheets, context);
  }
}

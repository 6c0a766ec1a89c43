// Astro's content layer reports which entry is invalid, but not where. These functions add the file and the line.
import type { LoaderContext } from 'astro/loaders';
import { resolve } from 'pathe';
import type { FileSystem } from '../../core/files/file-system.ts';
import { ROOT, urlToPath } from '../../core/files/paths.ts';
import { ProjectError, placeError } from '../../core/problems/project-error.ts';
import type { Reporter } from '../../core/reporter.ts';
import type { Site } from '../../core/site/site.ts';
import { locateField } from './locate-field.ts';
import { syntaxFault } from './syntax-fault.ts';

/** Astro writes each fault as a line `**a.b**: why`. */
export function explainSchemaFailure(files: FileSystem, error: unknown, id = '', filePath = ''): unknown {
  if (!(error instanceof Error) || error instanceof ProjectError || error.name !== 'InvalidContentEntryDataError')
    return error;
  const field = /^\s*\*\*(.*?)\*\*: /m.exec(error.message)?.[1].split('.') ?? [];
  const file = resolve(ROOT, filePath);
  const text = files.text(file);
  // Some messages begin with the field's name a second time.
  const message = error.message
    .replaceAll('**', '')
    .replace(/^(\s*)(\S+: )\2/gm, '$1$2')
    .trim();
  return new ProjectError(message, {
    title: error.name,
    hint: 'Change the entry, or the schema of its collection.',
    place: text === undefined ? undefined : locateField(file, text, id, field),
  });
}

interface EntryType {
  getEntryInfo(entry: { fileUrl: URL }): unknown;
  getRenderFunction?(config: unknown): Promise<(entry: { filePath: string }, options: unknown) => unknown>;
}

const LONGEST_RUN_MS = 200;

/**
 * Reading thousands of entries is one chain of promises, which would be mistaken for an endless loop without pauses.
 */
function pacedEntryWork(reporter: Reporter) {
  let pausedAt = 0;
  return async <Result>(work: () => Result): Promise<Awaited<Result>> => {
    if (performance.now() - pausedAt > LONGEST_RUN_MS) {
      await new Promise((resolve) => setTimeout(resolve));
      pausedAt = performance.now();
    }
    return await reporter.withTool(work);
  };
}

/** Astro's loaders log only an error's message while they watch, so `onError` is called with the error itself. */
export function explainingErrors(site: Site, context: LoaderContext, onError: (error: unknown) => void): LoaderContext {
  const entryWork = pacedEntryWork(site.reporter);
  async function guard<Result>(work: () => Result, explain: (error: unknown) => unknown): Promise<Awaited<Result>> {
    try {
      return await work();
    } catch (thrown) {
      const error = explain(thrown);
      onError(error);
      throw error;
    }
  }
  const inFile = (file: string) => (error: unknown) => syntaxFault(site.files, file) ?? placeError(error, { file });

  const explained = (type: EntryType): EntryType => ({
    ...type,
    getEntryInfo: (entry) => guard(() => type.getEntryInfo(entry), inFile(urlToPath(entry.fileUrl))),
    getRenderFunction:
      type.getRenderFunction &&
      (async (config) => {
        const render = await type.getRenderFunction!(config);
        return (entry, options) => guard(() => entryWork(() => render(entry, options)), inFile(entry.filePath));
      }),
  });
  const { entryTypes } = context as LoaderContext & { entryTypes: Map<string, EntryType> };
  return Object.assign({}, context, {
    entryTypes: new Map([...entryTypes].map(([extension, type]) => [extension, explained(type)])),
    parseData: (entry) =>
      guard(
        () => context.parseData(entry),
        (error) => explainSchemaFailure(site.files, error, entry.id, entry.filePath),
      ),
  } satisfies Partial<LoaderContext> & { entryTypes: unknown });
}

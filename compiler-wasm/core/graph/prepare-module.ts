// Turns a compiled module into a function that a graph can run.
import { ROOT, isProjectPath } from '../files/paths.ts';
import { lazily } from '../once.ts';
import { placeError } from '../problems/project-error.ts';
import type { Surroundings } from '../surroundings.ts';
import { keptFunction } from './kept-function.ts';
import type { ModuleBody, ModuleLink } from './module-instance.ts';
import type { ModuleRecord } from './module-record.ts';
import type { Compiled } from './module.ts';
import { importExpression, namesEvaluatedCode, scriptName, syntaxErrorPlace } from './stack.ts';

export type GraphSurroundings = Partial<Pick<Surroundings, 'reporter' | 'kept' | 'files'>>;

export interface Prepared {
  specifiers: string[];
  /** Indices into `specifiers` of the `export *` sources. */
  starExports: number[];
  /** The specifiers of the dynamic imports whose styles a page gets. */
  lazySpecifiers: string[];
  /** Defines the record's exports, and returns its body. */
  link(record: ModuleRecord, link: ModuleLink): ModuleBody | Promise<ModuleBody>;
}

interface Job extends GraphSurroundings {
  id: string;
  compiled: Compiled;
}

/** Parsing more characters than this may take long enough to be mistaken for an endless loop. */
const LARGE_MODULE = 100_000;

/** For a module of Astro's or of a plugin that is shorter than this, downloading the lexer costs more than it saves. */
const SHORT_MODULE = 10_000;

const patiently = <Result>({ compiled, reporter }: Job, work: () => Result): Result =>
  reporter && compiled.code.length > LARGE_MODULE ? reporter.withToolNow(work) : work();

function parse(job: Job) {
  const { id, compiled, kept } = job;
  try {
    return patiently(job, () => {
      const { text, ...rest } = keptFunction(kept?.results, `server:${id}`, compiled.code);
      const run: (link: ModuleLink) => ModuleBody = (0, eval)(`${text}\n//# sourceURL=${scriptName(id)}`);
      return { ...rest, text, run };
    });
  } catch (error) {
    throw placeError(error, syntaxErrorPlace(error, id, compiled.map));
  }
}

async function prepareParsed(job: Job): Promise<Prepared> {
  const { run: evaluated, text, specifiers, starExports, lazySpecifiers } = parse(job);
  // An error in the user's own file must have a line in every browser.
  const needsImport = !namesEvaluatedCode && isProjectPath(job.id);
  const run = needsImport ? ((await importExpression(text, job.id)) as typeof evaluated) : evaluated;
  return {
    specifiers,
    starExports,
    lazySpecifiers: isProjectPath(job.id) ? lazySpecifiers : [],
    async link(_, link) {
      const body = run(link);
      await body.next();
      return body;
    },
  };
}

const unparsedModules = lazily(() => import('./unparsed-module.ts'));

async function prepareUnparsed(job: Job): Promise<Prepared | undefined> {
  const { linkUnparsed, loadLexer, withoutParsing } = await unparsedModules();
  await loadLexer();
  const unparsed = patiently(job, () => withoutParsing(scriptName(job.id), job.compiled));
  if (!unparsed) return undefined;
  let parsed: ReturnType<typeof parse> | undefined;
  function linkParsed(link: ModuleLink): ModuleBody {
    const body = (parsed ??= parse(job)).run(link);
    body.next();
    return body;
  }
  return {
    specifiers: unparsed.specifiers,
    starExports: unparsed.starExports,
    lazySpecifiers: [],
    link: (record, link) => linkUnparsed(record, unparsed, link, () => linkParsed(link)),
  };
}

/** The user's own files are always parsed, so that their errors have exact columns. */
const mayGoUnparsed = ({ id, compiled }: Job) =>
  !isProjectPath(id) && (id.startsWith(`${ROOT}/`) || compiled.code.length >= SHORT_MODULE);

/** Cached by compiled module, so that an importer of an edited file is run again but not parsed again. */
const known = new WeakMap<Compiled, Prepared>();

export async function prepareModule(job: Job): Promise<Prepared> {
  if (!known.has(job.compiled))
    known.set(job.compiled, (mayGoUnparsed(job) && (await prepareUnparsed(job))) || (await prepareParsed(job)));
  return known.get(job.compiled)!;
}

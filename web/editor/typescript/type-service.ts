import type { TypeService } from './api.ts';
import { completionsAt, detailsOf, suggestionsOf, type Completions } from './completions.ts';
import { diagnose, problemsOf } from './diagnostics.ts';
import { createLanguageService } from './language-service.ts';
import { referencesAt, renamingAt } from './references.ts';
import { signatureAt } from './signatures.ts';
import { definitionAt, hoverAt, placeOf, type Place } from './symbols.ts';
import { TypedProject, type Tools } from './typed-project.ts';

/** Ends in the name of an attribute, such as `<Card a={1} client:lo`. */
const ATTRIBUTE_NAME =
  /<[A-Za-z][\w.-]*\s(?:"[^"]*"|'[^']*'|\{(?:[^{}]|\{[^{}]*\})*\}|[^<>{}"'();&|?])*?(?<=\s)([\w:-]*)$/;

/** How long the check of a whole project may keep the editor's questions waiting. */
const CHECK_SLICE_MS = 50;

/** Answers questions about a project from its text alone. Calls are served in the order in which they were made. */
export function createTypeService(tools: Tools): TypeService {
  const project = new TypedProject(tools);
  const service = createLanguageService(project);
  let queue: Promise<unknown> = Promise.resolve();
  let latest: Completions | undefined;

  function inTurn<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const result = queue.then(work);
    queue = result.catch(() => {});
    return result;
  }
  /** Which packs a package's declarations need shows only when TypeScript has read them. */
  async function settle(): Promise<void> {
    do {
      await project.refresh();
      service.getProgram();
    } while (project.lacksPack);
  }
  const ask = <Result>(question: () => Result) => inTurn(() => settle().then(question));
  const at = (path: string, offset: number) => placeOf(project, service, `/${path}`, offset);
  const askAt = <Result>(path: string, offset: number, question: (place: Place) => Result) =>
    ask(() => {
      const place = at(path, offset);
      return place && question(place);
    });

  /**
   * A half-typed attribute or an empty expression may not survive the conversion to TSX, so a placeholder name is put
   * there while TypeScript is asked.
   */
  async function complete(path: string, offset: number): Promise<Completions | undefined> {
    const name = `/${path}`;
    const text = project.sources.get(name) ?? '';
    const before = path.endsWith('.astro') ? text.slice(Math.max(0, offset - 1000), offset) : '';
    const typed = /\{\s*$/.test(before) ? '' : ATTRIBUTE_NAME.exec(before)?.[1];
    const from = offset - (typed?.length ?? 0);
    if (typed !== undefined) project.write(name, `${text.slice(0, from)}__orrery${text.slice(offset)}`);
    try {
      await project.refresh();
      const place = at(path, from);
      return place && completionsAt(service, place, text, from);
    } finally {
      if (project.sources.has(name)) project.write(name, text);
    }
  }

  return {
    write(changes) {
      void inTurn(() => Object.entries(changes).forEach(([path, text]) => project.write(`/${path}`, text)));
    },
    diagnostics: (path) => ask(() => diagnose(project, service, `/${path}`)),
    checkedFiles: () => ask(() => project.checked.map((name) => name.slice(1))),
    check: (paths) =>
      ask(() => {
        const end = performance.now() + CHECK_SLICE_MS;
        const results = [];
        for (const path of paths) {
          results.push(problemsOf(project, service, `/${path}`));
          if (performance.now() > end) break;
        }
        return results;
      }),
    wantedPackages: () => ask(() => project.wishes.open),
    addPackage: (wish, found) => inTurn(() => project.refresh().then(() => project.addPackage(wish, found))),
    hover: (path, offset) => askAt(path, offset, (place) => hoverAt(service, place)),
    definition: (path, offset) => askAt(path, offset, (place) => definitionAt(project, service, place)),
    signature: (path, offset, trigger) => askAt(path, offset, (place) => signatureAt(service, place, trigger)),
    references: async (path, offset) =>
      (await askAt(path, offset, (place) => referencesAt(project, service, place))) ?? [],
    renaming: async (path, offset) =>
      (await askAt(path, offset, (place) => renamingAt(project, service, place))) ?? {
        refusal: 'Only a name in code can be renamed.',
      },
    completions: (path, offset) =>
      inTurn(async () => {
        latest = await complete(path, offset);
        return latest && { from: latest.from, suggestions: suggestionsOf(latest) };
      }),
    details: (index) => ask(() => (latest?.entries[index] ? detailsOf(service, latest, index) : undefined)),
  };
}

import type { TypeService } from './api.ts';
import { completionsAt, detailsOf, suggestionsOf, type Completions } from './completions.ts';
import { diagnose } from './diagnostics.ts';
import { createLanguageService } from './language-service.ts';
import { definitionAt, hoverAt, placeOf } from './symbols.ts';
import { TypedProject, type Tools } from './typed-project.ts';

/** Ends in the name of an attribute, such as `<Card a={1} client:lo`. */
const ATTRIBUTE_NAME =
  /<[A-Za-z][\w.-]*\s(?:"[^"]*"|'[^']*'|\{(?:[^{}]|\{[^{}]*\})*\}|[^<>{}"'();&|?])*?(?<=\s)([\w:-]*)$/;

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
  const ask = <Result>(question: () => Result) => inTurn(() => project.refresh().then(question));
  const at = (path: string, offset: number) => placeOf(project, service, `/${path}`, offset);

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
    hover: (path, offset) =>
      ask(() => {
        const place = at(path, offset);
        return place && hoverAt(service, place);
      }),
    definition: (path, offset) =>
      ask(() => {
        const place = at(path, offset);
        return place && definitionAt(project, service, place);
      }),
    completions: (path, offset) =>
      inTurn(async () => {
        latest = await complete(path, offset);
        return latest && { from: latest.from, suggestions: suggestionsOf(latest) };
      }),
    details: (index) => ask(() => (latest?.entries[index] ? detailsOf(service, latest, index) : undefined)),
  };
}

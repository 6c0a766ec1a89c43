// Snippets that were published but never worked. They fail as they do in Astro, and get a hint.
import type { Fix, Problem } from '../../../protocol/reports.ts';
import { placeAt } from '../../core/problems/project-error.ts';
import type { Project } from './project.ts';
import { applyEdits, renameVariable, replace, requote, type Edit } from './syntax/edits.ts';
import { callsOf, originOf, readsOf } from './syntax/origin.ts';
import { exportNamed } from './syntax/scope.ts';
import { callOf, keyOf, leadingText, type Node, type Source } from './syntax/source.ts';

export interface Mistake {
  at: number;
  hint: string;
  fix?: Fix;
  /** Whether this mistake caused an error. Some of the snippets are valid in other contexts. */
  explains(error: Problem): boolean;
  /** Whether Astro may report no error, in which case the mistake gets its own warning. */
  isSilent?: boolean;
}

type FindMistakes = (source: Source, project: Project) => Mistake[];

const fixBy = ({ path, text }: Source, label: string, edits: Edit[]): Fix => ({
  label,
  changes: { [path]: applyEdits(text, edits) },
});

/** Returns a test for an "is not a function" error on the lines of a call. */
function failedCall({ path, text }: Source, call: Node): Mistake['explains'] {
  const [first, last] = [call.start, call.end].map((offset) => placeAt(path, text, offset).line!);
  return ({ message, location }) =>
    /is not a function/.test(message) &&
    location?.file === path &&
    (!location.line || (location.line >= first && location.line <= last));
}

const propsRender: FindMistakes = (source) =>
  callsOf(source, 'Astro.props.render').map((call) => ({
    at: call.start,
    hint: "Astro.props has no render(). To get a slot's HTML, use await Astro.slots.render('default').",
    explains: failedCall(source, call),
  }));

const globAsList: FindMistakes = (source) =>
  readsOf(source, /^import\.meta\.glob\(\)\.(map|flatMap|filter|forEach|sort|slice|find|reduce)$/)
    .filter(callOf)
    .map((read) => ({
      at: read.start,
      hint: 'import.meta.glob() gives an object, keyed by path. For a list, use Object.values(import.meta.glob(pattern, { eager: true })).',
      explains: failedCall(source, callOf(read)!),
    }));

const schemaExtends: FindMistakes = (source) =>
  readsOf(source, '@astrojs/rss.rssSchema.extends').map((read) => ({
    at: read.start,
    hint: 'The method is rssSchema.extend(), without an s.',
    fix: fixBy(source, 'Use extend()', [replace(read.property ?? read.key, 'extend')]),
    explains: ({ message }) => /extends is not a function/.test(message),
  }));

const clientOnlyServer: FindMistakes = ({ nodes, path }) =>
  nodes
    .filter(
      ({ type, name, value }) =>
        type === 'JSXAttribute' && name.name === 'client:only' && leadingText(value?.expression ?? value) === 'server',
    )
    .map(({ start }) => ({
      at: start,
      hint: 'client:only takes the name of a framework, never "server". To render a component later on the server, use server:defer.',
      explains: ({ message, location }) =>
        /client:only|Unable to render/.test(message) || (location?.file === path && /browser/.test(message)),
      isSilent: true,
    }));

const missingEnding: FindMistakes = (source, { files }) =>
  source.statements.flatMap(({ source: node }) => {
    const specifier = leadingText(node) ?? '';
    const ending = `/${specifier.split('/').at(-1)}.astro`;
    if (!specifier.includes('/') || ![...files.keys()].some((path) => path.endsWith(ending))) return [];
    return {
      at: node.start,
      hint: `An Astro component is imported with its ending: "${specifier}.astro".`,
      fix: fixBy(source, 'Add .astro', [requote(node, `${specifier}.astro`)]),
      explains: ({ message, location }: Problem) =>
        location?.file === source.path && message.includes(`"${specifier}"`),
    };
  });

const misnamedMiddleware: FindMistakes = (source) => {
  const found = /\/middleware(\/index)?\.\w+$/.test(source.path) && exportNamed(source, 'middleware');
  if (!found || exportNamed(source, 'onRequest')) return [];
  const { node } = found;
  const edits =
    node.parent.type === 'ExportSpecifier'
      ? [replace(node.parent, `${node.parent.local.name} as onRequest`)]
      : renameVariable(source, node, 'onRequest');
  return [
    {
      at: node.start,
      hint: 'Astro never runs an export named middleware. Name it onRequest.',
      fix: fixBy(source, 'Rename it to onRequest', edits),
      explains: ({ message }) => message.includes('onRequest'),
      isSilent: true,
    },
  ];
};

const stringForDate: FindMistakes = ({ nodes }) =>
  nodes
    .filter((node) => node.type === 'Property' && /(\.z|\/zod|^zod)\.string\(\)/.test(originOf(node.value)))
    .map((field) => ({
      at: field.start,
      hint: `YAML reads an unquoted date as a Date, which z.string() refuses. Use z.coerce.date() for ${keyOf(field)}.`,
      explains: ({ message, frame = '' }) =>
        message.includes('collection schema') &&
        /^>.*?\|\s*['"]?([^\s:'"]+)['"]?\s*:\s*\d{4}-\d\d?-\d/m.exec(frame)?.[1] === keyOf(field),
    }));

const FINDERS = [
  propsRender,
  globAsList,
  schemaExtends,
  clientOnlyServer,
  missingEnding,
  misnamedMiddleware,
  stringForDate,
];

export const findMistakes: FindMistakes = (source, project) => FINDERS.flatMap((find) => find(source, project));

/** If a known mistake caused an error, adds that mistake's hint and fix to the error. */
export function withHint(error: Problem, project: Project): Problem {
  project.refresh();
  for (const [path, text] of project.texts) {
    const source =
      (path === error.location?.file || /z\s*\.string|client:only|rssSchema/.test(text)) && project.parse(path);
    const mistake = source && findMistakes(source, project).find(({ explains }) => explains(error));
    if (mistake) return { ...error, hint: mistake.hint, fix: mistake.fix ?? error.fix };
  }
  return error;
}

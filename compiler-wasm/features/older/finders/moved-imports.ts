import { renameSpecifier, replace, requote } from '../syntax/edits.ts';
import { importsOf, readsOf, specifiersOf } from '../syntax/origin.ts';
import { referencesTo } from '../syntax/scope.ts';
import { textOf, type Node, type Source } from '../syntax/source.ts';
import type { Api, Finder, Together, Use } from '../use.ts';

/** The import of a name, and each place that uses it. */
const mentions = (source: Source, specifier: Node): Node[] =>
  (specifier.type === 'ExportSpecifier' ? [specifier] : referencesTo(source, specifier.local)).filter(
    ({ parent }) => parent.type !== 'JSXClosingElement',
  );

/** The uses of an export that now has another name. */
export function renamedExport(
  source: Source,
  from: string,
  [old, name]: string[],
  api: Api,
  together: Together,
): Use[] {
  const imported = specifiersOf(source, from, old).flatMap((specifier) => {
    const fix = renameSpecifier(source, specifier, name);
    // Keep the file's own name for the export, so that errors show the name that the user wrote.
    const run = [replace(specifier, `${name} as ${(specifier.exported ?? specifier.local).name}`)];
    return mentions(source, specifier).map(({ start }) => ({ api, at: start, run, fix, together }));
  });
  const read = readsOf(source, `${from}.${old}`).map((node) => {
    const edits = [
      replace(node.key ?? node.property, node.shorthand ? `${name}: ${old}` : node.computed ? `'${name}'` : name),
    ];
    return { api, at: node.start, run: edits, fix: edits, together };
  });
  return [...imported, ...read];
}

const VIEW_TRANSITIONS: Api = {
  name: '<ViewTransitions />',
  removedIn: '6.0',
  today: 'Use <ClientRouter /> from astro:transitions.',
};

function viewTransitions(source: Source): Use[] {
  const together = { label: 'Use <ClientRouter />', across: 'file' } as const;
  const byPath = importsOf(source, 'astro/components/ViewTransitions.astro').map((node) => {
    const edits = [requote(node, 'astro/components/ClientRouter.astro')];
    return { api: VIEW_TRANSITIONS, at: node.start, run: edits, fix: edits, together };
  });
  return [
    ...renamedExport(source, 'astro:transitions', ['ViewTransitions', 'ClientRouter'], VIEW_TRANSITIONS, together),
    ...byPath,
  ];
}

/** `astro/middleware` has all that `astro:middleware` has, so the whole import can move. */
function middlewareHelpers(source: Source): Use[] {
  const edits = importsOf(source, 'astro:middleware').map((node) =>
    replace(node, textOf(source, node).replace(':', '/')),
  );
  return ['createContext', 'trySerializeLocals'].flatMap((name) =>
    [...specifiersOf(source, 'astro:middleware', name), ...readsOf(source, `astro:middleware.${name}`)].map((node) => ({
      api: { name: `Importing ${name} from astro:middleware`, today: 'Import it from astro/middleware.' },
      at: node.start,
      run: edits,
      fix: edits,
    })),
  );
}

export const findMovedImports: Finder = (source) => ({
  uses: [...viewTransitions(source), ...middlewareHelpers(source)],
});

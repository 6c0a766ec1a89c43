import { replace } from '../syntax/edits.ts';
import { referencesTo } from '../syntax/scope.ts';
import { textOf, type Node } from '../syntax/source.ts';
import type { Api, Finder } from '../use.ts';
import { isCollectionPage } from './collection-pages.ts';

const EXPORT_LET: Api = { name: 'Declaring a prop with export let', today: 'Read it from Astro.props.' };

export const findExportedProps: Finder = (source, facts) => {
  const statements = source.statements.filter(
    ({ declaration }) =>
      declaration?.kind === 'let' && declaration.declarations.every(({ id }: Node) => id.type === 'Identifier'),
  );
  // `export let` is valid today. Only a variable that never gets a value shows that props are meant.
  const isNeverSet = ({ id, init }: Node) =>
    !init &&
    !referencesTo(source, id).some((node) => node.parent.left === node && node.parent.type === 'AssignmentExpression');
  const meansProps =
    isCollectionPage(source, facts) || statements.some(({ declaration }) => declaration.declarations.some(isNeverSet));
  return {
    uses: (meansProps ? statements : []).map((statement) => {
      const props = statement.declaration.declarations.map(({ id, init }: Node) =>
        init ? `${id.name} = ${textOf(source, init)}` : id.name,
      );
      const edits = [replace(statement, `let { ${props.join(', ')} } = Astro.props;`)];
      const together = { label: 'Read the props from Astro.props', across: 'file' } as const;
      return { api: EXPORT_LET, at: statement.start, run: edits, fix: edits, together };
    }),
  };
};

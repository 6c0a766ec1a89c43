// Reads a table from the text of a config file, which is never run.
import { typescriptLanguage } from '@codemirror/lang-javascript';
import type { SyntaxNode } from '@lezer/common';

interface Entry {
  name: string;
  /** Only the entries of an object have one. */
  value?: SyntaxNode;
}

/**
 * Lists the entries of each table that is called `table`. As in Vite's `alias` and PostCSS's `plugins`, their names are
 * an object's keys, an array's strings, or the `find` of each object in an array.
 */
export function entriesInTable(text: string, table: string): Entry[] {
  const nameOf = ({ from, to }: SyntaxNode) => text.slice(from, to).replace(/^["'`]|["'`]$/g, '');

  function entriesIn(list: SyntaxNode): Entry[] {
    if (list.name === 'ObjectExpression')
      return list.getChildren('Property').map((one) => ({ name: nameOf(one.firstChild!), value: one.lastChild! }));
    if (list.name !== 'ArrayExpression') return [];
    const finds = list
      .getChildren('ObjectExpression')
      .flatMap(entriesIn)
      .flatMap(({ name, value }) => (name === 'find' ? value! : []));
    return [...list.getChildren('String'), ...finds].flatMap((node) => {
      if (node.name.endsWith('String')) return { name: nameOf(node) };
      // Of a pattern such as /^@ui\//, the name is the plain text at its start.
      const start = /^\/\^((?:[@\w-]|\\\/)+)/.exec(nameOf(node))?.[1];
      return start ? { name: start.replaceAll('\\', '') } : [];
    });
  }

  const entries: Entry[] = [];
  typescriptLanguage.parser.parse(text).iterate({
    enter({ node }) {
      const isName = node.name === 'VariableDefinition' || (node.parent?.name === 'Property' && !node.prevSibling);
      const list = isName && nameOf(node) === table && node.nextSibling?.nextSibling;
      if (list) entries.push(...entriesIn(list));
    },
  });
  return entries;
}

// Reads a table from the text of a config file, which is never run.
import { typescriptLanguage } from '@codemirror/lang-javascript';
import type { SyntaxNode } from '@lezer/common';

/** The text of a key or a string, without its quotes. */
export const nameOf = ({ from, to }: SyntaxNode, text: string): string =>
  text.slice(from, to).replace(/^["'`]|["'`]$/g, '');

/** Finds the values of the properties and variables that are called `table`. */
export function findTables(text: string, table: string): SyntaxNode[] {
  const values: SyntaxNode[] = [];
  typescriptLanguage.parser.parse(text).iterate({
    enter({ node }) {
      const isName = node.name === 'VariableDefinition' || (node.parent?.name === 'Property' && !node.prevSibling);
      const value = isName && nameOf(node, text) === table && node.nextSibling?.nextSibling;
      if (value) values.push(value);
    },
  });
  return values;
}

/**
 * Lists the names in each table that is called `table`. As in Vite's `alias` and PostCSS's `plugins`, they are an
 * object's keys, an array's strings, or the `find` of each object in an array.
 */
export function namesInTable(text: string, table: string): string[] {
  const keyOf = (property: SyntaxNode) => nameOf(property.firstChild!, text);
  return findTables(text, table).flatMap((value) => {
    if (value.name !== 'ArrayExpression') return value.getChildren('Property').map(keyOf);
    const finds = value
      .getChildren('ObjectExpression')
      .flatMap((entry) => entry.getChildren('Property').find((one) => keyOf(one) === 'find')?.lastChild ?? []);
    return [...value.getChildren('String'), ...finds].flatMap((node) => {
      if (node.name.endsWith('String')) return nameOf(node, text);
      // Of a pattern such as /^@ui\//, the name is the plain text at its start.
      return /^\/\^((?:[@\w-]|\\\/)+)/.exec(nameOf(node, text))?.[1].replaceAll('\\', '') ?? [];
    });
  });
}

// Reads JavaScript and TypeScript with the editor's parser, which carries on after a mistake in half-typed code.
import { tsxLanguage, typescriptLanguage } from '@codemirror/lang-javascript';
import type { SyntaxNode } from '@lezer/common';

/** `<T>value` is a cast in TypeScript and a tag in JSX, so one parser cannot read both. */
const parse = (text: string, jsx: boolean) => (jsx ? tsxLanguage : typescriptLanguage).parser.parse(text);

const LOADERS = ['require', 'require.resolve', 'import.meta.resolve'];

/** The value of a string, or of a template that has nothing put into it. */
function stringOf(node: SyntaxNode | null | undefined, text: string): string | undefined {
  const isPlain = node?.name === 'String' || (node?.name === 'TemplateString' && !node.getChild('Interpolation'));
  return isPlain ? text.slice(node.from + 1, node.to - 1) : undefined;
}

/** Returns the node that names the module, if `node` loads one. Types are erased, so they load nothing. */
function sourceOf(node: SyntaxNode, text: string): SyntaxNode | null | undefined {
  switch (node.name) {
    case 'ImportDeclaration':
      return node.getChild('type') ? null : node.getChild('String');
    case 'ExportDeclaration':
      return node.getChild('type') ? null : node.getChild('String', 'from');
    case 'DynamicImport':
      return node.getChild('(')?.nextSibling;
    case 'CallExpression': {
      const { from, to } = node.firstChild!;
      return LOADERS.includes(text.slice(from, to)) ? node.getChild('ArgList')?.firstChild?.nextSibling : null;
    }
  }
}

function collect(text: string, jsx: boolean, read: (node: SyntaxNode) => (string | undefined)[]): string[] {
  const found: (string | undefined)[] = [];
  parse(text, jsx).iterate({ enter: ({ node }) => void found.push(...read(node)) });
  return found.filter((value) => value !== undefined);
}

export const scriptImports = (text: string, jsx = false): string[] =>
  /import|export|require/.test(text) ? collect(text, jsx, (node) => [stringOf(sourceOf(node, text), text)]) : [];

/**
 * Lists the names in each table of a config that is called `table`. As in Vite's `alias` and PostCSS's `plugins`, they
 * are an object's keys, an array's strings, or the `find` of each object in an array.
 */
export function namesInTable(text: string, table: string): string[] {
  const nameOf = (node: SyntaxNode | null) => stringOf(node, text) ?? (node ? text.slice(node.from, node.to) : '');

  function namesIn(value: SyntaxNode): (string | undefined)[] {
    if (value.name === 'ObjectExpression') return value.getChildren('Property').map((one) => nameOf(one.firstChild));
    if (value.name !== 'ArrayExpression') return [];
    const finds = value
      .getChildren('ObjectExpression')
      .map((entry) => entry.getChildren('Property').find((one) => nameOf(one.firstChild) === 'find')?.lastChild);
    // Of a pattern such as /^@ui\//, the name is the plain text at its start.
    const startOf = (pattern: SyntaxNode) => /^\/\^((?:[@\w-]|\\\/)+)/.exec(nameOf(pattern))?.[1].replaceAll('\\', '');
    return [...value.getChildren('String'), ...finds].map((node) =>
      node?.name === 'RegExp' ? startOf(node) : stringOf(node, text),
    );
  }

  return collect(text, false, (node) => {
    const isName = node.name === 'VariableDefinition' || (node.parent?.name === 'Property' && !node.prevSibling);
    const value = isName && nameOf(node) === table && node.nextSibling?.nextSibling;
    return value ? namesIn(value) : [];
  });
}

// Reads and adds to the imports and declarations of an Astro, MDX or JSX file.
import { tsxLanguage, typescriptLanguage } from '@codemirror/lang-javascript';
import type { SyntaxNode } from '@lezer/common';
import { splitFrontmatter } from '../../../protocol/frontmatter.ts';
import { mdxModuleCode } from '../typescript/api.ts';

/** Parses a file's module code. The rest is blanked out, so that positions in the tree are those in the file. */
function parseModule(path: string, text: string) {
  if (!path.endsWith('.astro')) return tsxLanguage.parser.parse(path.endsWith('.mdx') ? mdxModuleCode(text) : text);
  const { start = 0, text: code = '' } = splitFrontmatter(text) ?? {};
  return typescriptLanguage.parser.parse(' '.repeat(start) + code);
}

function isExported({ parent }: SyntaxNode): boolean {
  return parent?.parent?.name === 'ExportDeclaration' && !parent.parent.getChild('default');
}

/** Finds the names that could be components: those that a file declares or imports, and those that it exports. */
export function componentNames(path: string, text: string): { declared: string[]; exported: string[] } {
  const declared = new Set<string>();
  const exported = new Set<string>();
  parseModule(path, text).iterate({
    enter({ name: kind, node, from, to }) {
      const name = text.slice(from, to);
      const parent = node.parent?.name;
      if (kind === 'ImportDeclaration' && node.getChild('type')) return false;
      if (kind === 'default' && parent === 'ExportDeclaration') exported.add('default');
      // A name in capitals is a constant, unless it is a file's default export, as `SEO` may be.
      const isConstant = /^[A-Z\d_]{2,}$/.test(name) && !/^(Import|Function)Declaration$/.test(parent ?? '');
      if (!/^Variable(Definition|Name)$/.test(kind) || !/^\p{Lu}/u.test(name) || isConstant) return;
      if (parent === 'ExportGroup' && node.nextSibling?.name !== 'as') exported.add(name);
      if (kind === 'VariableName' || node.prevSibling?.name === 'type') return;
      declared.add(name);
      if (isExported(node)) exported.add(name);
    },
  });
  return { declared: [...declared], exported: [...exported] };
}

/** Returns the edit that adds `import clause from source` after a file's other imports, and in their style. */
export function importEdit(path: string, text: string, clause: string, source: string) {
  const imports = parseModule(path, text).topNode.getChildren('ImportDeclaration');
  const textOf = ({ from, to }: SyntaxNode) => text.slice(from, to);
  const last = imports.at(-1);
  const sibling = imports.find((node) => textOf(node).replaceAll('"', "'").includes(`'${source}'`));
  const lastName =
    !sibling?.getChild('type') && sibling?.getChild('ImportGroup')?.getChildren('VariableDefinition').at(-1);
  if (lastName && clause.startsWith('{')) return { from: lastName.to, insert: `, ${clause.slice(2, -2)}` };

  const quote = last && /";?$/.test(textOf(last)) ? '"' : "'";
  const end = !last || textOf(last).endsWith(';') ? ';' : '';
  const line = `import ${clause} from ${quote}${source.replaceAll(quote, `\\${quote}`)}${quote}${end}`;
  if (last) return { from: last.to + /^[ \t]*\/\/.*|/.exec(text.slice(last.to))![0].length, insert: `\n${line}` };
  const frontmatter = splitFrontmatter(text);
  if (path.endsWith('.astro'))
    return frontmatter
      ? { from: frontmatter.start, insert: `${line}\n` }
      : { from: 0, insert: `---\n${line}\n---\n\n` };
  // In MDX, an import is a paragraph of its own.
  if (!frontmatter || !path.endsWith('.mdx')) return { from: 0, insert: `${line}\n\n` };
  return { from: frontmatter.end, insert: `\n\n${line}${text.startsWith('\n\n', frontmatter.end) ? '' : '\n'}` };
}

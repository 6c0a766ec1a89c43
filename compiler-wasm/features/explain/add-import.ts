import { dirname, relative } from 'pathe';
import { splitFrontmatter } from '../../../protocol/frontmatter.ts';
import { unlessThrown } from '../../../protocol/unless-thrown.ts';
import { parseTyped } from '../frameworks/typed-syntax.ts';
import { applyEdits, insert, type Edit } from '../older/syntax/edits.ts';
import type { Node } from '../older/syntax/source.ts';
import { lineBreakOf, lineOffset, type WrittenFile } from './cause.ts';

export interface Import {
  name: string;
  from: string;
  isDefault?: boolean;
}

const SCRIPT = /(<script(\s(?:"[^"]*"|'[^']*'|[^>"'])*)?>)([^]*?)<\/script/g;

export const relativeSpecifier = (importer: string, path: string): string =>
  relative(dirname(`/${importer}`), `/${path}`).replace(/^(?!\.\.\/)/, './');

export const importText = ({ name, from, isDefault }: Import, quote = "'"): string =>
  `import ${isDefault ? name : `{ ${name} }`} from ${from.includes(quote) ? JSON.stringify(from) : quote + from + quote};`;

/** Returns undefined if the code does not parse. */
export const statementsOf = (code: string) =>
  unlessThrown(() => parseTyped(code, { allowReturnOutsideFunction: true }).body as unknown as Node[]);

/** Adds the name to an import of the same module, or else adds a line after the last import. */
function editCode(code: string, wanted: Import, lineBreak: string): Edit {
  const imports = statementsOf(code)?.filter(({ type }) => type === 'ImportDeclaration') ?? [];
  const sibling = imports
    .filter(({ source, importKind }) => source.value === wanted.from && importKind !== 'type')
    .flatMap(({ specifiers }) => specifiers)
    .findLast(({ type }) => type === 'ImportSpecifier');
  if (sibling && !wanted.isDefault) return insert(sibling.end, `, ${wanted.name}`);
  const last = imports.at(-1);
  if (last) {
    const indent = /(?<=^|\n)[ \t]*$/.exec(code.slice(0, last.start))?.[0] ?? '';
    return insert(last.end, lineBreak + indent + importText(wanted, last.source.raw[0]));
  }
  // A comment such as `// @ts-check` works only at the very top.
  const [lead, indent] = /^(?:\s*\/\/\s*@.*\r?\n)*(?:\s*\n)?([ \t]*)/.exec(code)!;
  return insert(lead.length, importText(wanted) + lineBreak + indent);
}

/** Returns the file with an import for the code at `line`, or undefined if that code cannot have imports. */
export function addImport({ path, text }: WrittenFile, line: number | undefined, wanted: Import): string | undefined {
  const lineBreak = lineBreakOf(text);
  const within = (start: number, code: string) => {
    const edit = editCode(code, wanted, lineBreak);
    return applyEdits(text, [insert(start + edit.start, edit.text)]);
  };
  if (/\.m?[jt]sx?$/.test(path)) return within(0, text);

  const frontmatter = splitFrontmatter(text);
  const bodyStart = frontmatter?.end ?? 0;
  const statement = importText(wanted) + lineBreak;
  if (path.endsWith('.mdx'))
    return applyEdits(text, [
      insert(bodyStart, frontmatter ? lineBreak + lineBreak + statement : statement + lineBreak),
    ]);

  const scripts = [...text.slice(bodyStart).matchAll(SCRIPT)].map(({ 1: tag, 2: attributes, 3: code, index }) => ({
    start: bodyStart + index + tag.length,
    code,
    attributes: attributes?.trim(),
  }));
  const [from, to] = [lineOffset(text, line), lineOffset(text, (line ?? 0) + 1)];
  const running = scripts.find(({ start, code }) => line && start < to && start + code.length > from);
  if (/\.(vue|svelte)$/.test(path)) {
    const script = running ?? scripts.at(-1);
    const tag = path.endsWith('.vue') ? '<script setup>' : '<script>';
    return script ? within(script.start, script.code) : `${tag}${lineBreak}${statement}</script>${lineBreak}${text}`;
  }
  if (!path.endsWith('.astro')) return undefined;
  // Astro leaves a script with attributes as it is, so its imports would not be resolved.
  if (running) return running.attributes ? undefined : within(running.start, running.code);
  return frontmatter
    ? within(frontmatter.start, frontmatter.text)
    : `---${lineBreak}${statement}---${lineBreak}${text}`;
}

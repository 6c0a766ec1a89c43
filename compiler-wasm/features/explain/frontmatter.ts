// A component has one frontmatter, at its very top. Astro takes any other block between fences for text.
import { splitFrontmatter } from '../../../protocol/frontmatter.ts';
import { applyEdits, replace } from '../older/syntax/edits.ts';
import { declaredBy } from '../older/syntax/scope.ts';
import { closest, type Node, type Source } from '../older/syntax/source.ts';
import { statementsOf } from './add-import.ts';
import { lineBreakOf, lineOffset, rewrite, type Cause, type Finding, type WrittenFile } from './cause.ts';
import { parse } from './syntax.ts';

const FENCED = /^[ \t]*---[ \t]*\r?\n([^]*?)^[ \t]*---[ \t]*(?:\r?\n|$(?![^]))/gm;

interface Block {
  start: number;
  end: number;
  code: string;
  statements: Node[];
}

/** Whether this is the page's own text, and not a string, a comment or a code sample. */
function isPlainText({ nodes }: Source, offset: number): boolean {
  const text = nodes.find(({ type, start, end }) => type === 'JSXText' && start <= offset && offset < end);
  const showsCode = ({ openingElement: tag }: Node) =>
    /^(pre|code|textarea|script|style)$/.test(tag?.name.name) ||
    tag?.attributes.some(({ name }: Node) => name?.name === 'is:raw');
  return !!text && !closest(text, showsCode);
}

/** The fenced blocks of code in the template. `source` is missing if they keep the file from parsing. */
function strayBlocks({ text }: WrittenFile, source?: Source): Block[] {
  const from = splitFrontmatter(text)?.end ?? 0;
  return [...text.slice(from).matchAll(FENCED)].flatMap(({ 0: whole, 1: code, index }) => {
    const start = from + index;
    const statements = statementsOf(code) ?? [];
    // A word between two rules is valid JavaScript too.
    const isCode = statements.some(
      ({ type, expression }) => type.endsWith('Declaration') || /^(Call|Await|Assignment)/.test(expression?.type),
    );
    const isText = !source || isPlainText(source, start + whole.indexOf('-'));
    return isCode && isText ? { start, end: start + whole.length, code, statements } : [];
  });
}

/** Returns the file with all its code in one frontmatter, or undefined if the blocks declare a name twice. */
function merged({ text }: WrittenFile, blocks: Block[]): string | undefined {
  const first = splitFrontmatter(text);
  const lineBreak = lineBreakOf(text);
  let code = first?.text ?? '';
  for (const block of blocks) {
    // Pasted snippets often repeat an import.
    const lines = code.split(/\r?\n/).map((line) => line.trim());
    const repeated = block.statements
      .filter((node) => declaredBy(node).length && lines.includes(block.code.slice(node.start, node.end)))
      .map(({ start, end }) => replace({ start, end: end + /^\r?\n?/.exec(block.code.slice(end))![0].length }, ''));
    code += applyEdits(block.code, repeated);
  }
  if (!statementsOf(code)) return undefined;
  const top = replace({ start: 0, end: first?.end ?? 0 }, `---${lineBreak}${code}---${first ? '' : lineBreak}`);
  return applyEdits(text, [top, ...blocks.map((block) => replace(block, ''))]);
}

export function strayFrontmatter(file: WrittenFile, source?: Source): (Finding & { blocks: Block[] }) | undefined {
  const blocks = file.path.endsWith('.astro') ? strayBlocks(file, source) : [];
  if (!blocks.length) return undefined;
  const [message, label] = splitFrontmatter(file.text)
    ? ['This file has a second frontmatter. Astro runs only the first', 'Merge the frontmatter']
    : ['The frontmatter is not at the top of the file. Astro runs it only there', 'Move the frontmatter to the top'];
  const text = merged(file, blocks);
  return {
    at: blocks[0].start,
    message: `${message}, and takes the code between these \`---\` lines for HTML.`,
    fix: text === undefined ? undefined : rewrite(file, label, text),
    blocks,
  };
}

function unclosed(file: WrittenFile) {
  const { text } = file;
  const start = /^\s*---[ \t]*\r?\n/.exec(text)?.[0].length;
  if (!start || splitFrontmatter(text)) return undefined;
  const end = start + `${text.slice(start)}\n<`.search(/^[ \t]*</m);
  const [code, markup] = [text.slice(0, end), text.slice(end)];
  const fence = `${code.endsWith('\n') ? '' : lineBreakOf(text)}---${lineBreakOf(text)}`;
  return {
    hint: 'The frontmatter has no closing `---` line, so Astro takes its code for HTML.',
    fix: statementsOf(code.slice(start)) && rewrite(file, 'Close the frontmatter', code + fence + markup),
  };
}

export const explainFrontmatter: Cause = async ({ site, error, file }) => {
  if (!file.path.endsWith('.astro') || !file.text.includes('---')) return undefined;
  const found = strayFrontmatter(file, await parse(site, file));
  if (!found) return unclosed(file);
  const at = lineOffset(file.text, error.location?.line);
  const words = error.message.split(/[^\w$]+/);
  const isCause = ({ start, end, statements }: Block) =>
    (start <= at && at < end) ||
    (error.title === 'ReferenceError' && statements.flatMap(declaredBy).some(({ name }) => words.includes(name)));
  return found.blocks.some(isCause) ? { hint: found.message, fix: found.fix } : undefined;
};

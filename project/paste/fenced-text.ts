// Finds the files in Markdown whose code blocks have names.
import type { Code, Nodes } from 'mdast';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { asFileName, nameInHeading, nameInInfo, nameInLabel } from './file-names.ts';
import { splitAtHeadings, type NamedText } from './headed-text.ts';

/** Prose often mentions a file just before a command or its output. */
const OUTPUT = /^(sh|bash|zsh|shell|console|powershell|cmd|log|text|txt|plaintext|diff)$/i;

export interface FencedText {
  files: NamedText[];
  /** How many code blocks have no name. */
  unnamed: number;
}

/** The document's blocks in reading order, with those in lists and quotes. */
const blocksOf = (node: Nodes): Nodes[] =>
  'children' in node && node.type !== 'paragraph' && node.type !== 'heading' ? node.children.flatMap(blocksOf) : [node];

function textOf(node: Nodes): string {
  if ('children' in node) return node.children.map(textOf).join('');
  if (node.type === 'html') return node.value.replace(/<\/?\w[^<>]*>/g, '');
  return 'value' in node ? node.value : '\n';
}

/** The texts that are bold, or inline code. */
function markedIn(node: Nodes): string[] {
  if (node.type === 'inlineCode' || node.type === 'strong') return [textOf(node)];
  return 'children' in node ? node.children.flatMap(markedIn) : [];
}

const sourceOf = ({ position }: Nodes, markdown: string) =>
  markdown.slice(position!.start.offset, position!.end.offset);

/** The name that a block's last line consists of. The source is tried first, because `__tests__/a.js` is not bold. */
function labelOf(block: Nodes, markdown: string): string | undefined {
  const lastLine = (text: string) => text.trim().split('\n').at(-1)!.trim();
  const nameIn = (line: string) => nameInHeading(line) ?? nameInLabel(line);
  const source = lastLine(sourceOf(block, markdown));
  return (/^_.*_:?$/.test(source) ? undefined : nameIn(source)) ?? nameIn(lastLine(textOf(block)));
}

/** The file that a sentence such as "Create `src/a.astro`:" is about. Among several, it is the one of the block's kind. */
function mentionIn(block: Nodes, { lang }: Code): string | undefined {
  const words = textOf(block)
    .split(/[\s:,]+/)
    .map((word) => word.replace(/^\((.*)\)$|\.$/, '$1'))
    .filter((word) => block.type === 'heading' || /^(src|public)\//.test(word));
  const names = [...new Set([...markedIn(block), ...words].flatMap((text) => asFileName(text) ?? []))];
  const fitting = names.length > 1 ? names.filter((name) => name.endsWith(`.${lang}`)) : names;
  return fitting.length === 1 ? fitting[0] : undefined;
}

/** `before` holds the blocks since the last code block that was a file. */
function nameBefore(code: Code, before: Nodes[], markdown: string): string | undefined {
  const previous = before.at(-1);
  if (!previous) return;
  const label = previous.type === 'code' ? undefined : labelOf(previous, markdown);
  if (label || OUTPUT.test(code.lang ?? '')) return label;
  const heading = before.findLast(({ type }) => type === 'heading');
  return (heading && labelOf(heading, markdown)) ?? mentionIn(previous, code) ?? (heading && mentionIn(heading, code));
}

function filesIn(code: Code, before: Nodes[], markdown: string): NamedText[] {
  const content = code.value && `${code.value}\n`;
  const headed = splitAtHeadings(code.value);
  const own = headed.preamble ? [] : headed.files;
  const titled = nameInInfo(`${code.lang ?? ''} ${code.meta ?? ''}`);
  // A comment that repeats the name is dropped, since it would break JSON.
  if (titled) return own.length === 1 && own[0].name === titled ? own : [{ name: titled, content }];
  const name = nameBefore(code, before, markdown);
  // A bare name in a comment says less than a whole path above the block.
  if (own.length === 1 && name?.endsWith(`/${own[0].name}`)) return [{ ...own[0], name }];
  return own.length ? own : name ? [{ name, content }] : [];
}

export function splitAtFences(markdown: string): FencedText {
  const result: FencedText = { files: [], unnamed: 0 };
  let before: Nodes[] = [];
  for (const block of blocksOf(fromMarkdown(markdown))) {
    // Markdown takes any indented text for code, so only a fence counts.
    const isFence = block.type === 'code' && /^\s*(```|~~~)/.test(sourceOf(block, markdown));
    const files = isFence ? filesIn(block, before, markdown) : [];
    result.files.push(...files);
    if (isFence && !files.length) result.unnamed++;
    if (files.length) before = [];
    else before.push(block);
  }
  return result;
}

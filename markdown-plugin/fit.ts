// Sizes an embed before any browser has seen it, so that the page around it never shifts.
import { defaultTreeAdapter as tree, parse, type DefaultTreeAdapterTypes } from 'parse5';
import { annotationsIn, rowsOf } from '../project/embed/annotations.ts';
import { BAR_HEIGHT, codeHeight, FIT_BESIDE, heightOf } from '../project/embed/options.ts';
import { filesOf, type Embed } from './find-embeds.ts';

/** In pixels. A taller page scrolls, and a lower one would leave no room for an error. */
const PAGE = { least: 120, most: 400, unknown: 200, edges: 44, console: 100 };

/** Letters in a line of a text column, a little on the low side for the sake of phones. */
const LINE_LETTERS = 64;

/** The height of a block's line, and the margin that it adds, in a browser's default styles. */
const BLOCKS: Record<string, [line: number, margin: number]> = {
  h1: [44, 22],
  h2: [34, 20],
  h3: [28, 18],
  tr: [28, 0],
  ...Object.fromEntries(
    'p ul ol dl pre h4 h5 h6 hr blockquote figure fieldset'.split(' ').map((tag) => [tag, [24, 16]]),
  ),
  ...Object.fromEntries(
    'body div li dt dd main section article aside header footer nav form table details summary br'
      .split(' ')
      .map((tag) => [tag, [24, 0]]),
  ),
};

/** A guess from the markup alone: blocks lie one below the other, and their text wraps. */
function flowHeight(html: string): number {
  let [height, letters] = [0, 0];
  function endLine(line: number): void {
    height += Math.ceil((letters * line) / 24 / LINE_LETTERS) * line;
    letters = 0;
  }
  function visit(node: DefaultTreeAdapterTypes.ChildNode, line: number, isPre: boolean): void {
    if (tree.isTextNode(node)) {
      if (isPre) height += (node.value.trimEnd().split('\n').length - 1) * line;
      letters += node.value.replace(/\s+/g, ' ').trim().length;
    }
    if (!tree.isElementNode(node) || /^(head|style|template)$/.test(node.tagName)) return;
    const own = Number(node.attrs.find(({ name }) => name === 'height')?.value);
    if (/^(img|svg|canvas|video|iframe|textarea)$/.test(node.tagName)) return void (height += own || 100);
    if (/^(input|select)$/.test(node.tagName)) return void (letters += 24);
    const block = Object.hasOwn(BLOCKS, node.tagName) ? BLOCKS[node.tagName] : undefined;
    if (block) endLine(line);
    for (const child of node.childNodes) visit(child, block?.[0] ?? line, isPre || node.tagName === 'pre');
    if (block) endLine(block[0]);
    // Styles usually put padding around a box.
    const isStyled = node.attrs.some(({ name }) => /^(class|style|data-astro-cid)/.test(name));
    if (block) height += block[1] + (isStyled && node.tagName !== 'body' ? 16 : 0);
  }
  for (const node of parse(html).childNodes) visit(node, 24, false);
  return height;
}

/** Gives the rows of code to make room for, and a CSS height. That needs a container around the element. */
export function fitOf(embed: Embed, page?: string): { rows: number; height: string } {
  const files = filesOf(embed);
  const rows = Math.max(
    1,
    ...embed.files.map(({ options }) => {
      const text = files[options.file];
      return typeof text !== 'string' || 'hidden' in options ? 0 : rowsOf(text, annotationsIn(options, text));
    }),
  );
  if (embed.options.height) return { rows, height: heightOf(embed.options.height) };
  const logs = Object.values(files).some((text) => typeof text === 'string' && /\bconsole\.\w+\(/.test(text));
  const guess = page === undefined ? PAGE.unknown : PAGE.edges + flowHeight(page);
  const output = BAR_HEIGHT + Math.min(Math.max(guess, PAGE.least), PAGE.most) + (logs ? PAGE.console : 0);
  // Two pixels are the frame's border, and one is the divider.
  const [code, preview] = [codeHeight(rows) + 2, output + 2];
  const [beside, stacked] = [Math.max(code, preview), code + preview - 1];
  // The middle value is far below or far above the others, depending on the container's width.
  const split = `clamp(${beside}px, (${FIT_BESIDE}px - 100cqw) * 9999, ${stacked}px)`;
  const heights: Record<string, string> = { code: `${code}px`, preview: `${preview}px`, stacked: `${stacked}px` };
  return { rows, height: `calc(${heights[embed.options.layout] ?? split} + var(--orrery-grown, 0px))` };
}

import { highlightLines, pieceElement } from '../embed/still/highlight.ts';

/** Colours fenced code, without downloading the editor. */
export function highlightBlocks(root: ShadowRoot): void {
  for (const block of root.querySelectorAll('pre > code[class^="language-"]')) {
    const lines = highlightLines(block.textContent, block.classList[0].slice('language-'.length).toLowerCase());
    block.replaceChildren();
    for (const [index, pieces] of lines.entries()) block.append(index ? '\n' : '', ...pieces.map(pieceElement));
  }
}

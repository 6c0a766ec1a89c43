// The lines of still code in the DOM, and the way between a point on the screen and an offset in the text.
import { highlightLines, pieceElement } from './highlight.ts';

/** As in `editor/line-wrapping.ts`. */
const MOST_COLUMNS = 16;
/** Of a longer file, the rest shows when the editor has loaded. */
const MOST_LINES = 3000;
const MOST_CHARACTERS = 200_000;

const box = (className: string, textContent = '') =>
  Object.assign(document.createElement('div'), { className, textContent });

interface Line {
  element: HTMLElement;
  /** The offset of its first character. */
  from: number;
  length: number;
}

export class StillLines {
  readonly element = Object.assign(box('lines'), { ariaHidden: 'true' });
  lines: Line[] = [];

  show(text: string, path: string, marked: number[]): void {
    const language = path.split('.').at(-1)!.toLowerCase();
    let from = 0;
    this.lines = highlightLines(text.slice(0, MOST_CHARACTERS), language)
      .slice(0, MOST_LINES)
      .map((pieces, index) => {
        const element = box(marked.includes(index + 1) ? 'line marked' : 'line');
        element.append(...pieces.map(pieceElement));
        const { textContent } = element;
        const indent = /^\s*/.exec(textContent)![0].replace(/ ?\t| {2}/g, '  ');
        element.style.setProperty('--indent', `${Math.min(indent.length, MOST_COLUMNS)}ch`);
        const line = { element, from, length: textContent.length };
        from += line.length + 1;
        return line;
      });
    this.element.replaceChildren(
      ...this.lines.flatMap(({ element }, index) => [box('number', `${index + 1}`), element]),
    );
  }

  lineAtHeight(y: number): Line {
    return this.lines.find(({ element }) => element.getBoundingClientRect().bottom > y) ?? this.lines.at(-1)!;
  }

  /** The offset in the text that is nearest to a point of the viewport. */
  offsetAt(x: number, y: number): number {
    const line = this.lineAtHeight(y);
    const { top } = line.element.getBoundingClientRect();
    const rowAt = (height: number) =>
      Math.floor((height - top) / parseFloat(getComputedStyle(line.element).lineHeight));
    let [low, high] = [line.from, line.from + line.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      const character = this.boxes(middle, middle + 1).at(-1)!;
      const rowsBelow = rowAt(character.top + character.height / 2) - rowAt(y);
      if (rowsBelow ? rowsBelow > 0 : character.left + character.width / 2 > x) high = middle;
      else low = middle + 1;
    }
    // The caret may not stand between the two halves of a character such as an emoji.
    return /[\udc00-\udfff]/.test(line.element.textContent.charAt(low - line.from)) ? low + 1 : low;
  }

  /** The boxes, in the viewport, of the text between two offsets. If these are the same, it is the caret's box. */
  boxes(start: number, end: number): DOMRect[] {
    const boxes: DOMRect[] = [];
    for (const { element, from, length } of this.lines) {
      if (from > end || from + length < start) continue;
      const { x, y, height } = element.getBoundingClientRect();
      if (!length) boxes.push(new DOMRect(x + 4, y + height * 0.1, 0, height * 0.8));
      let at = from;
      for (const { firstChild } of element.children) {
        const size = firstChild!.textContent!.length;
        const [first, last] = [Math.max(start - at, 0), Math.min(end - at, size)];
        at += size;
        if (first > last || (first === last && start !== end)) continue;
        const range = new Range();
        range.setStart(firstChild!, first);
        range.setEnd(firstChild!, last);
        boxes.push(...range.getClientRects());
      }
    }
    return boxes;
  }
}

// The lines of still code in the DOM, and the way between a point on the screen and an offset in the text.
import { foldLabel, foldsOf, type Annotation } from '../../../project/embed/annotations.ts';
import { highlightLines, pieceElement, type Piece } from './highlight.ts';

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

/** Cuts a line's pieces where an annotated part of it starts or ends. */
function annotatedElements(pieces: Piece[], parts: Annotation[]): HTMLElement[] {
  let end = 0;
  return pieces.flatMap(([text, style]) => {
    const start = end;
    end += text.length;
    const inner = parts.flatMap(({ columns }) => columns!).filter((cut) => cut > start && cut < end);
    const cuts = [...new Set([start, ...inner])].sort((a, b) => a - b);
    return cuts.map((cut, index) => {
      const element = pieceElement([text.slice(cut - start, (cuts[index + 1] ?? end) - start), style]);
      const part = parts.find(({ columns }) => columns![0] <= cut && cut < columns![1]);
      if (part) element.className = `text-${part.kind}`;
      return element;
    });
  });
}

export class StillLines {
  readonly element = Object.assign(box('lines'), { ariaHidden: 'true' });
  lines: Line[] = [];
  readonly folds = new WeakMap<Element, Annotation>();

  show(text: string, path: string, marked: number[], annotations: Annotation[]): void {
    const language = path.split('.').at(-1)!.toLowerCase();
    let from = 0;
    this.lines = highlightLines(text.slice(0, MOST_CHARACTERS), language)
      .slice(0, MOST_LINES)
      .map((pieces, index) => {
        const element = box(marked.includes(index + 1) ? 'line marked' : 'line');
        const here = annotations.filter(({ first, last }) => first <= index + 1 && index < last);
        for (const { kind, columns } of here) if (!columns) element.classList.add(`line-${kind}`);
        element.append(
          ...annotatedElements(
            pieces,
            here.filter(({ columns }) => columns),
          ),
        );
        const { textContent } = element;
        const indent = /^\s*/.exec(textContent)![0].replace(/ ?\t| {2}/g, '  ');
        element.style.setProperty('--indent', `${Math.min(indent.length, MOST_COLUMNS)}ch`);
        const line = { element, from, length: textContent.length };
        from += line.length + 1;
        return line;
      });
    const rows = this.lines.map(({ element }, index) => [box('number', `${index + 1}`), element]);
    for (const fold of foldsOf(annotations).reverse()) {
      const lines = fold.last - fold.first + 1;
      const label = box('folded', foldLabel(lines));
      this.folds.set(label, fold);
      rows.splice(fold.first - 1, lines, [box('number'), label]);
    }
    this.element.replaceChildren(...rows.flat());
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

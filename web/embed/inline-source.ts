import type { Files } from '../../protocol/files.ts';
import { dedent } from '../../protocol/text.ts';

/** How files are presented. `hidden` and `readonly` hold patterns, and `highlight` line ranges by path. */
export interface FileMarks {
  hidden: string[];
  readonly: string[];
  highlight: Record<string, string>;
  /** Patterns of the files that the reader may add. */
  addable?: string[];
}

/** Reads an element's `<pre data-file>` children. */
export function readInline(owner: Element): FileMarks & { files: Files } {
  const files = new Map<string, string>();
  const marks: FileMarks = { hidden: [], readonly: [], highlight: {} };
  for (const element of owner.querySelectorAll<HTMLElement>('[data-file]')) {
    const { file = '', hidden, readonly, highlight } = element.dataset;
    const path = file.trim().replace(/^\.?\//, '');
    if (files.has(path)) throw new Error(`Two blocks of code are both called ${path}.`);
    // Sites put copy buttons and captions next to the `<code>`.
    files.set(path, dedent((element.querySelector('code') ?? element).textContent));
    if (hidden !== undefined) marks.hidden.push(path);
    if (readonly !== undefined) marks.readonly.push(path);
    if (highlight) marks.highlight[path] = highlight;
  }
  return { files: Object.fromEntries(files), ...marks };
}

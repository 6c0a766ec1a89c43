import type { Files } from '../../protocol/files.ts';
import { dedent } from '../../protocol/text.ts';
import type { AnnotationKind } from '../../project/embed/annotations.ts';
import { contentFromJson } from '../../project/project.ts';

/** How files are presented. `hidden` and `readonly` hold patterns, and `highlight` line ranges by path. */
export interface FileMarks {
  hidden: string[];
  readonly: string[];
  highlight: Record<string, string>;
  annotations?: Record<string, Partial<Record<AnnotationKind, string>>>;
  /** Patterns of the files that the reader may add. */
  addable?: string[];
}

/** Reads an element's `<pre data-file>` children. */
export function readInline(owner: Element): FileMarks & { files: Files } {
  const files = new Map<string, Files[string]>();
  const marks: FileMarks = { hidden: [], readonly: [], highlight: {}, annotations: {} };
  for (const element of owner.querySelectorAll<HTMLElement>('[data-file]')) {
    const { file = '', hidden, readonly, highlight, base64, ins, del, mark, collapse } = element.dataset;
    const path = file.trim().replace(/^\.?\//, '');
    if (files.has(path)) throw new Error(`Two blocks of code are both called ${path}.`);
    // Sites put copy buttons and captions next to the `<code>`.
    const text = dedent((element.querySelector('code') ?? element).textContent);
    files.set(path, contentFromJson(path, base64 === undefined ? text : { base64 }));
    marks.annotations![path] = { ins, del, mark, collapse };
    if (hidden !== undefined) marks.hidden.push(path);
    if (readonly !== undefined) marks.readonly.push(path);
    if (highlight) marks.highlight[path] = highlight;
  }
  return { files: Object.fromEntries(files), ...marks };
}

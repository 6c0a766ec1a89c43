// How users' text is written out, in every context.
import type { SourceLocation } from './reports.ts';

/** Escapes text for use as an element's content or in a double-quoted attribute. */
export const escapeHtml = (text: string): string => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

export const locationText = ({ file, line, column }: SourceLocation): string =>
  [file, line, column].filter(Boolean).join(':');

/** Removes the blank lines at both ends, and the indentation that all other lines share. */
export function dedent(text: string): string {
  const lines = text.split('\n');
  const hasText = (line: string) => line.trim() !== '';
  const body = lines.slice(lines.findIndex(hasText), lines.findLastIndex(hasText) + 1);
  let indent = /^[ \t]*/.exec(body[0] ?? '')![0];
  for (const line of body.filter(hasText)) while (!line.startsWith(indent)) indent = indent.slice(0, -1);
  return body.map((line) => (line.startsWith(indent) ? line.slice(indent.length) : '')).join('\n');
}

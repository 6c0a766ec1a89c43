// How users' text is written out, in every context.
import type { SourceLocation } from './reports.ts';

/** Escapes text for use as an element's content or in a double-quoted attribute. */
export const escapeHtml = (text: string): string => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

export const locationText = ({ file, line, column }: SourceLocation): string =>
  [file, line, column].filter(Boolean).join(':');

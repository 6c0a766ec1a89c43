import type { FileMarks } from './inline-source.ts';

/**
 * Splits a list at its commas. A list without commas is split at white space instead, unless it is the path of one
 * file.
 */
function listOf(text: string, paths: string[]): string[] {
  const entries = text.includes(',') || paths.includes(text) ? text.split(',') : text.split(/\s/);
  return entries.map((entry) => entry.trim()).filter(Boolean);
}

/** Adds an element's attributes to the marks of its source. Lines without a file belong to `first`. */
export function withAttributes(
  marks: FileMarks | undefined,
  attributes: { hiddenFiles: string; readonlyFiles: string; highlight: string },
  paths: string[],
  first = '',
): FileMarks {
  const highlight = { ...marks?.highlight };
  for (const entry of attributes.highlight.split(';')) {
    const colon = entry.lastIndexOf(':');
    if (entry.trim()) highlight[colon < 0 ? first : entry.slice(0, colon).trim()] = entry.slice(colon + 1);
  }
  return {
    hidden: [...(marks?.hidden ?? []), ...listOf(attributes.hiddenFiles, paths)],
    readonly: [...(marks?.readonly ?? []), ...listOf(attributes.readonlyFiles, paths)],
    highlight,
    annotations: marks?.annotations,
  };
}

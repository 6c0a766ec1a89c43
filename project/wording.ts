import type { SourceLocation } from '../protocol/reports.ts';

const MOST_NAMED = 5;

export const count = (amount: number, noun: string): string =>
  `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;

/** Names the first few, and counts the rest. */
export const listed = (names: string[]): string =>
  names.slice(0, MOST_NAMED).join(', ') + (names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '');

/** Removes the codes that steer a terminal, and one that the text ends in the middle of. */
export const withoutEscapes = (text: string): string =>
  // eslint-disable-next-line no-control-regex -- a terminal is steered by control characters
  text.replace(/\x1b(\[[\d;?]*([a-z]|$)|\][^\x07\x1b]*(\x07|\x1b\\)?)?/gi, '');

export const placeOf = ({ file, line, column }: SourceLocation): string =>
  [file, line, line && column].filter(Boolean).join(':');

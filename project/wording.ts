import type { SourceLocation } from '../protocol/reports.ts';

const MOST_NAMED = 5;

export const count = (amount: number, noun: string): string =>
  `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;

/** Names the first few, and counts the rest. */
export const listed = (names: string[]): string =>
  names.slice(0, MOST_NAMED).join(', ') + (names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '');

export const placeOf = ({ file, line, column }: SourceLocation): string =>
  [file, line, line && column].filter(Boolean).join(':');

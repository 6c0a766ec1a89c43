import type { SourceLocation } from '../../protocol/reports.ts';

export const count = (amount: number, noun: string): string =>
  `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;

export const placeOf = ({ file, line, column }: SourceLocation): string =>
  [file, line, line && column].filter(Boolean).join(':');

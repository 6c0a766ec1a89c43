import type { WireResponse } from '../../protocol/engine.ts';

export const headerOf = ({ headers }: Pick<WireResponse, 'headers'>, name: string): string | undefined =>
  headers.find(([key]) => key === name)?.[1];

export const redirectOf = (response: WireResponse): string | undefined =>
  [301, 302, 303, 307, 308].includes(response.status) ? headerOf(response, 'location') : undefined;

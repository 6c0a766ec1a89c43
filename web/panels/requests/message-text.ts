// Converts between requests or responses and the text that a person reads or types.
import type { HeaderList } from '../../../protocol/reports.ts';
import { count } from '../../../project/wording.ts';

const LONGEST_BODY = 50_000;

export function parseHeaders(text: string): Record<string, string> {
  const headers = new Map<string, string>();
  for (const [index, line] of text.split(/\r?\n/).entries()) {
    if (!line.trim()) continue;
    const [, written, value] = /^\s*([\w!#$%&'*+.^`|~-]+)\s*:(.*)$/.exec(line) ?? [];
    if (!written) throw new Error(`Line ${index + 1} of the headers is not of the form "name: value".`);
    const name = written.toLowerCase();
    const earlier = headers.has(name) ? headers.get(name) + (name === 'cookie' ? '; ' : ', ') : '';
    headers.set(name, earlier + value.trim());
  }
  return Object.fromEntries(headers);
}

/** Prints headers for the composer, leaving out those that are added again when the request is sent. */
export const printHeaders = (headers: HeaderList): string =>
  headers
    .filter(([name]) => !/^(host|origin|cookie|content-length)$/.test(name))
    .map(([name, value]) => `${name}: ${value}`)
    .join('\n');

/** The cookies that headers of one name carry. A `set-cookie` keeps its attributes. */
export const cookiesIn = (headers: HeaderList, header: 'cookie' | 'set-cookie'): [string, string][] =>
  headers
    .filter(([name]) => name === header)
    .flatMap(([, value]) => (header === 'cookie' ? value.split(/;\s*/) : value))
    .map((pair) => [pair.split('=', 1)[0], pair.slice(pair.indexOf('=') + 1)]);

export function bodyText(body: Uint8Array): string {
  if (!body.length) return 'No body';
  try {
    const text = new TextDecoder('utf-8', { fatal: true }).decode(body.subarray(0, LONGEST_BODY), { stream: true });
    return body.length > LONGEST_BODY ? `${text}\n… ${count(body.length, 'byte')} in all` : text;
  } catch {
    return `${count(body.length, 'byte')} of binary data`;
  }
}

import type { ParsedUrlQuery, ParsedUrlQueryInput } from 'node:querystring';
import polyfill from 'querystring-es3';

/** A stray percent sign is kept, where `decodeURIComponent` would throw. */
const unescape = (text: string) => new URLSearchParams(`=${text.replace(/[+&]/g, encodeURIComponent)}`).get('')!;

function parse(text: unknown, separator?: string, equals?: string, { maxKeys = 1000 } = {}): ParsedUrlQuery {
  const parsed: ParsedUrlQuery = Object.create(null);
  const pairs = typeof text === 'string' ? text.split(separator || '&').filter(Boolean) : [];
  for (const pair of pairs.slice(0, maxKeys > 0 ? maxKeys : undefined)) {
    const [name, ...rest] = pair.split(equals || '=').map((part) => unescape(part.replaceAll('+', ' ')));
    const value = rest.join(equals || '=');
    parsed[name] = name in parsed ? [parsed[name]!, value].flat() : value;
  }
  return parsed;
}

const stringify = (values?: ParsedUrlQueryInput, separator?: string, equals?: string) =>
  polyfill.stringify(
    Object.fromEntries(Object.entries(values ?? {}).filter(([, value]) => !Array.isArray(value) || value.length)),
    separator,
    equals,
  );

export default { parse, stringify, decode: parse, encode: stringify, escape: encodeURIComponent, unescape };

import { Buffer as Polyfill } from 'buffer/index.js';
import { asText } from '../core/files/file-system.ts';

// The polyfill's base64 decoder also reads base64url, but the polyfill does not accept that encoding's name.
const { byteLength, isEncoding } = Polyfill;
const { toString, write } = Polyfill.prototype;
const known = (encoding: unknown) => (encoding === 'base64url' ? 'base64' : encoding) as string;

Polyfill.isEncoding = (encoding) => isEncoding(known(encoding));
Polyfill.byteLength = (value, encoding) => byteLength(value, known(encoding));

Polyfill.prototype.write = function (this: Polyfill, text: string, ...rest: unknown[]) {
  // The module lexer copies every file this way, which the polyfill does through an array of single bytes.
  if (rest.length === 1 && rest[0] === 'utf16le' && this.byteOffset % 2 === 0) {
    const units = new Uint16Array(this.buffer, this.byteOffset, Math.min(text.length, this.length >> 1));
    for (let index = 0; index < units.length; index++) units[index] = text.charCodeAt(index);
    return units.byteLength;
  }
  return Reflect.apply(write, this, [text, ...rest.map(known)]);
};

Polyfill.prototype.toString = function (this: Polyfill, encoding?: string, ...range: number[]) {
  // The polyfill decodes in JavaScript, which is slow for a whole file.
  if (!range.length && /^(utf-?8)?$/.test(encoding ?? '')) return asText(this);
  if (encoding !== 'base64url') return toString.call(this, encoding, ...range);
  return toString
    .call(this, 'base64', ...range)
    .replace(/=+$/, '')
    .replaceAll('+', '-')
    .replaceAll('/', '_');
};

export const Buffer = Polyfill as unknown as typeof globalThis.Buffer;

export default { Buffer };

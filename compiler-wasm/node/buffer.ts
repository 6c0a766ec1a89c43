import { Buffer as Polyfill } from 'buffer/index.js';

// The polyfill reads base64url when told that it is base64, but does not know the name.
const { from } = Polyfill;
const { toString } = Polyfill.prototype;

Polyfill.from = ((value: string, encoding?: string, length?: number) =>
  Reflect.apply(from, Polyfill, [value, encoding === 'base64url' ? 'base64' : encoding, length])) as typeof from;

Polyfill.prototype.toString = function (this: Polyfill, encoding?: string, ...range: number[]) {
  if (encoding !== 'base64url') return toString.call(this, encoding, ...range);
  return toString
    .call(this, 'base64', ...range)
    .replace(/=+$/, '')
    .replaceAll('+', '-')
    .replaceAll('/', '_');
};

export const Buffer = Polyfill as unknown as typeof globalThis.Buffer;

export default { Buffer };

import { hmac } from '@noble/hashes/hmac.js';
import { md5, sha1 } from '@noble/hashes/legacy.js';
import { pbkdf2 as derivePbkdf2 } from '@noble/hashes/pbkdf2.js';
import { scrypt as deriveScrypt } from '@noble/hashes/scrypt.js';
import { sha224, sha256, sha384, sha512 } from '@noble/hashes/sha2.js';
import type { CHash } from '@noble/hashes/utils.js';
import { Buffer } from './buffer.ts';

type Data = string | Uint8Array;

const ALGORITHMS: Record<string, CHash> = { md5, sha1, sha224, sha256, sha384, sha512 };

function algorithm(name: string): CHash {
  const found = ALGORITHMS[name.toLowerCase().replace('-', '')];
  if (!found) throw new Error(`The digest "${name}" is not available here. These are: ${getHashes().join(', ')}.`);
  return found;
}

const toBytes = (data: Data, encoding?: BufferEncoding) =>
  typeof data === 'string' ? Buffer.from(data, encoding) : data;

function digester(state: { update(data: Uint8Array): unknown; digest(): Uint8Array }) {
  return {
    update(data: Data, encoding?: BufferEncoding) {
      state.update(toBytes(data, encoding));
      return this;
    },
    digest: (encoding?: BufferEncoding) =>
      encoding ? Buffer.from(state.digest()).toString(encoding) : Buffer.from(state.digest()),
  };
}

export const webcrypto = globalThis.crypto;
export const { subtle } = webcrypto;
export const getHashes = (): string[] => Object.keys(ALGORITHMS);
export const createHash = (name: string) => digester(algorithm(name).create());
export const createHmac = (name: string, key: Data) => digester(hmac.create(algorithm(name), toBytes(key)));
export const hash = (name: string, data: Data, encoding: BufferEncoding = 'hex') =>
  createHash(name).update(data).digest(encoding);
export const randomUUID = () => webcrypto.randomUUID();
export const getRandomValues = webcrypto.getRandomValues.bind(webcrypto);
export const randomBytes = (size: number) => Buffer.from(getRandomValues(new Uint8Array(size)));

export function randomInt(min: number, max?: number): number {
  if (max === undefined) return randomInt(0, min);
  return min + Number(getRandomValues(new BigUint64Array(1))[0] % BigInt(max - min));
}

export function timingSafeEqual(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) throw new RangeError('Input buffers must have the same byte length');
  return a.reduce((difference, byte, index) => difference | (byte ^ b[index]), 0) === 0;
}

export const pbkdf2Sync = (password: Data, salt: Data, c: number, dkLen: number, name: string) =>
  Buffer.from(derivePbkdf2(algorithm(name), toBytes(password), toBytes(salt), { c, dkLen }));

export const scryptSync = (password: Data, salt: Data, dkLen: number, { N = 16_384, r = 8, p = 1 } = {}) =>
  Buffer.from(deriveScrypt(toBytes(password), toBytes(salt), { N, r, p, dkLen }));

const withCallback =
  (work: (...args: never[]) => unknown) =>
  (...args: unknown[]): void => {
    const done = args.pop() as (error: null, result: unknown) => void;
    const result = Reflect.apply(work, undefined, args);
    queueMicrotask(() => done(null, result));
  };

export const pbkdf2 = withCallback(pbkdf2Sync);
export const scrypt = withCallback(scryptSync);

export default {
  pbkdf2,
  scrypt,
  webcrypto,
  subtle,
  getHashes,
  createHash,
  createHmac,
  hash,
  randomUUID,
  getRandomValues,
  randomBytes,
  randomInt,
  timingSafeEqual,
  pbkdf2Sync,
  scryptSync,
};

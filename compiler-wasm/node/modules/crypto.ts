// `node:crypto` without asymmetric keys, which the browser offers only through the asynchronous `subtle`.
import { blake2b, blake2s } from '@noble/hashes/blake2.js';
import { hkdf } from '@noble/hashes/hkdf.js';
import { hmac } from '@noble/hashes/hmac.js';
import { md5, ripemd160, sha1 } from '@noble/hashes/legacy.js';
import { pbkdf2 } from '@noble/hashes/pbkdf2.js';
import { scrypt } from '@noble/hashes/scrypt.js';
import { sha224, sha256, sha384, sha512, sha512_256 } from '@noble/hashes/sha2.js';
import { sha3_224, sha3_256, sha3_384, sha3_512 } from '@noble/hashes/sha3.js';
import type { CHash } from '@noble/hashes/utils.js';
import { Buffer } from '../buffer.ts';
import { encode, toBuffer, withCallback, type Data } from './bytes.ts';
import { Cipher, getCiphers } from './ciphers.ts';
import Stream from './stream.ts';
import { unavailable, unavailableError } from './unavailable.ts';

const DIGESTS: Record<string, CHash> = {
  ...{ md5, ripemd160, sha1, sha224, sha256, sha384, sha512, blake2b512: blake2b, blake2s256: blake2s },
  ...{
    'sha512-256': sha512_256,
    'sha3-224': sha3_224,
    'sha3-256': sha3_256,
    'sha3-384': sha3_384,
    'sha3-512': sha3_512,
  },
};

function digestNamed(name: string): CHash {
  const known = name.toLowerCase().replace(/^rsa-|(?<=^sha)-/, '');
  if (!Object.hasOwn(DIGESTS, known)) throw unavailableError('crypto', `The digest "${name}"`);
  return DIGESTS[known];
}

/** Only a secret key can be made here. */
class KeyObject {
  readonly type = 'secret';
  readonly [Symbol.toStringTag] = 'KeyObject';
  #bytes: Buffer;

  constructor(bytes: Buffer) {
    this.#bytes = Buffer.from(bytes);
  }

  get symmetricKeySize(): number {
    return this.#bytes.length;
  }

  export(options?: { format?: string }) {
    return options?.format === 'jwk' ? { kty: 'oct', k: this.#bytes.toString('base64url') } : Buffer.from(this.#bytes);
  }
}

type Key = Data | KeyObject;

const keyBytes = (key: Key) => (key instanceof KeyObject ? (key.export() as Buffer) : toBuffer(key));

interface Digester {
  update(data: Uint8Array): unknown;
  digest(): Uint8Array;
  clone(): Digester;
}

class Hash extends Stream.Transform {
  #state: Digester;

  constructor(state: Digester) {
    super();
    this.#state = state;
  }

  update(data: Data, encoding?: BufferEncoding): this {
    this.#state.update(toBuffer(data, encoding));
    return this;
  }

  digest(encoding?: BufferEncoding | 'buffer') {
    return encode(this.#state.clone().digest(), encoding);
  }

  copy(): Hash {
    return new Hash(this.#state.clone());
  }

  override _transform(piece: Buffer, _encoding: string, done: () => void): void {
    this.update(piece);
    done();
  }

  override _flush(done: (error: null, digest: unknown) => void): void {
    done(null, this.digest());
  }
}

const webcrypto = globalThis.crypto;

/** The most that `getRandomValues` gives at once. */
const RANDOM_LIMIT = 65_536;

function randomFillSync<Target extends Exclude<Data, string>>(target: Target, offset = 0, size?: number): Target {
  const unit = (target as Uint8Array).BYTES_PER_ELEMENT ?? 1;
  const bytes = toBuffer(target).subarray(offset * unit, size === undefined ? undefined : (offset + size) * unit);
  for (let at = 0; at < bytes.length; at += RANDOM_LIMIT)
    webcrypto.getRandomValues(bytes.subarray(at, at + RANDOM_LIMIT) as Uint8Array<ArrayBuffer>);
  return target;
}

function randomInt(min: number, max?: number): number {
  if (max === undefined) return randomInt(0, min);
  if (!(max > min))
    throw Object.assign(new RangeError('The value of "max" is out of range.'), { code: 'ERR_OUT_OF_RANGE' });
  return min + Number(webcrypto.getRandomValues(new BigUint64Array(1))[0] % BigInt(max - min));
}

const withOptionalCallback =
  (work: (...args: never[]) => unknown) =>
  (...args: never[]) =>
    typeof args.at(-1) === 'function' ? withCallback(work)(...args) : work(...args);

function timingSafeEqual(first: Data, second: Data): boolean {
  const [a, b] = [toBuffer(first), toBuffer(second)];
  if (a.length !== b.length) {
    const error = new RangeError('Input buffers must have the same byte length');
    throw Object.assign(error, { code: 'ERR_CRYPTO_TIMING_SAFE_EQUAL_LENGTH' });
  }
  return a.reduce((difference, byte, index) => difference | (byte ^ b[index]), 0) === 0;
}

const pbkdf2Sync = (password: Data, salt: Data, c: number, dkLen: number, digest: string) =>
  Buffer.from(pbkdf2(digestNamed(digest), toBuffer(password), toBuffer(salt), { c, dkLen }));

function scryptSync(password: Data, salt: Data, dkLen: number, options: Record<string, number> = {}) {
  const { cost = 16_384, blockSize = 8, parallelization = 1, N = cost, r = blockSize, p = parallelization } = options;
  return Buffer.from(scrypt(toBuffer(password), toBuffer(salt), { N, r, p, dkLen }));
}

const hkdfSync = (digest: string, key: Key, salt: Data, info: Data, length: number) =>
  hkdf(digestNamed(digest), keyBytes(key), toBuffer(salt), toBuffer(info), length).slice().buffer;

const ASYMMETRIC = `Certificate DiffieHellman ECDH Sign Verify X509Certificate createDiffieHellman createECDH
  createPrivateKey createPublicKey createSign createVerify diffieHellman generateKeyPair generateKeyPairSync
  generatePrime generatePrimeSync privateDecrypt privateEncrypt publicDecrypt publicEncrypt sign verify`;

export default {
  ...unavailable('crypto', ASYMMETRIC),
  Hash,
  Hmac: Hash,
  KeyObject,
  constants: {},
  webcrypto,
  subtle: webcrypto.subtle,
  createCipheriv: (name: string, key: Key, iv: Data | null) => new Cipher(name, keyBytes(key), iv, true),
  createDecipheriv: (name: string, key: Key, iv: Data | null) => new Cipher(name, keyBytes(key), iv, false),
  createHash: (name: string) => new Hash(digestNamed(name).create()),
  createHmac: (name: string, key: Key) => new Hash(hmac.create(digestNamed(name), keyBytes(key))),
  createSecretKey: (key: Data, encoding?: BufferEncoding) => new KeyObject(toBuffer(key, encoding)),
  getCiphers,
  getFips: () => 0,
  getHashes: () => Object.keys(DIGESTS),
  getRandomValues: webcrypto.getRandomValues.bind(webcrypto),
  hash: (name: string, data: Data, encoding: BufferEncoding | 'buffer' = 'hex') =>
    encode(digestNamed(name)(toBuffer(data)), encoding),
  hkdf: withCallback(hkdfSync),
  hkdfSync,
  pbkdf2: withCallback(pbkdf2Sync),
  pbkdf2Sync,
  randomBytes: withOptionalCallback((size: number) => randomFillSync(Buffer.alloc(size))),
  randomFill: withCallback(randomFillSync),
  randomFillSync,
  randomInt: withOptionalCallback(randomInt),
  randomUUID: () => webcrypto.randomUUID(),
  scrypt: withCallback(scryptSync),
  scryptSync,
  timingSafeEqual,
};

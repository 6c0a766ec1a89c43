// The parts of `node:crypto` that the engine and the packages in its bundle call. A project gets `modules/crypto.ts`.
import { md5, sha1 } from '@noble/hashes/legacy.js';
import { sha256, sha384, sha512 } from '@noble/hashes/sha2.js';
import type { CHash } from '@noble/hashes/utils.js';
import { Buffer } from './buffer.ts';

type Data = string | Uint8Array;

const ALGORITHMS: Record<string, CHash> = { md5, sha1, sha256, sha384, sha512 };

export function createHash(name: string) {
  const state = ALGORITHMS[name]?.create();
  if (!state) throw new Error(`The digest "${name}" is not available here.`);
  return {
    update(data: Data, encoding?: BufferEncoding) {
      state.update(typeof data === 'string' ? Buffer.from(data, encoding) : data);
      return this;
    },
    digest: (encoding?: BufferEncoding) =>
      encoding ? Buffer.from(state.digest()).toString(encoding) : Buffer.from(state.digest()),
  };
}

export const hash = (name: string, data: Data, encoding: BufferEncoding = 'hex') =>
  createHash(name).update(data).digest(encoding);

export const webcrypto = globalThis.crypto;
export const randomUUID = () => webcrypto.randomUUID();
export const randomBytes = (size: number) => Buffer.from(webcrypto.getRandomValues(new Uint8Array(size)));

export default { createHash, hash, randomBytes, randomUUID, webcrypto };

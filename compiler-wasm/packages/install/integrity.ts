import { Buffer } from '../../node/buffer.ts';
import { hash } from '../../node/crypto.ts';
import type { Release } from './spec.ts';

const STRONGEST_FIRST = ['sha512', 'sha384', 'sha256', 'sha1'];

/** Old releases have only a SHA-1, in hexadecimal. */
export const integrityOf = ({ dist }: Release): string | undefined =>
  dist?.integrity ?? (dist?.shasum && `sha1-${Buffer.from(dist.shasum, 'hex').toString('base64')}`);

/** Checks bytes by the rules of Subresource Integrity, except that bytes with no known hash never pass. */
export function hasIntegrity(bytes: Uint8Array, integrity: string): boolean {
  const hashes = integrity.split(/\s+/).map((entry) => entry.split('?')[0]);
  const algorithm = STRONGEST_FIRST.find((name) => hashes.some((entry) => entry.startsWith(`${name}-`)));
  return !!algorithm && hashes.includes(`${algorithm}-${hash(algorithm, bytes, 'base64')}`);
}

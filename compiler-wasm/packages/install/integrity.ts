import { Buffer } from '../../node/buffer.ts';
import type { Release } from './spec.ts';

const STRONGEST_FIRST = ['sha512', 'sha384', 'sha256', 'sha1'];

/** Old releases have only a SHA-1, in hexadecimal. */
export const integrityOf = ({ dist }: Release): string | undefined =>
  dist?.integrity ?? (dist?.shasum && `sha1-${Buffer.from(dist.shasum, 'hex').toString('base64')}`);

export async function hashOf(bytes: Uint8Array, algorithm: string): Promise<string> {
  const digest = await crypto.subtle.digest(algorithm.replace('sha', 'SHA-'), bytes as BufferSource);
  return `${algorithm}-${Buffer.from(digest).toString('base64')}`;
}

/** Checks bytes by the rules of Subresource Integrity, except that bytes with no known hash never pass. */
export async function hasIntegrity(bytes: Uint8Array, integrity: string): Promise<boolean> {
  const hashes = integrity.split(/\s+/).map((entry) => entry.split('?')[0]);
  const algorithm = STRONGEST_FIRST.find((name) => hashes.some((entry) => entry.startsWith(`${name}-`)));
  if (!algorithm) return false;
  return hashes.includes(await hashOf(bytes, algorithm));
}

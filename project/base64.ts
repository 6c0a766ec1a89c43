import { unlessThrown } from '../protocol/unless-thrown.ts';

/** Bytes are converted in chunks that are small enough to be passed as a function's arguments. */
const CHUNK = 0x8000;

export function toBase64(bytes: Uint8Array): string {
  let binary = '';
  for (let at = 0; at < bytes.length; at += CHUNK) {
    binary += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + CHUNK));
  }
  return btoa(binary);
}

export const toBase64Url = (bytes: Uint8Array): string =>
  toBase64(bytes).replaceAll('+', '-').replaceAll('/', '_').replace(/=+$/, '');

/** Reads either alphabet, padded or not. Gives nothing for other text. */
export function fromBase64(text: string): Uint8Array | undefined {
  const binary = unlessThrown(() => atob(text.replaceAll('-', '+').replaceAll('_', '/')));
  if (binary === undefined) return undefined;
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

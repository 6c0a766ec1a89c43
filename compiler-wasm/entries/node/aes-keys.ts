import { setImmediate } from 'node:timers/promises';

const KEY_BITS = [128, 192, 256];

/**
 * Node aborts the whole process if a thread is ended just as `generateKey` delivers a key. Astro asks for an AES key
 * whenever a site or a container starts, and does not wait for it. Such a key is only random bytes, and importing
 * those is safe.
 */
export function generateAesKeysSafely(): void {
  const { subtle } = crypto;
  const generateKey = subtle.generateKey.bind(subtle);
  Object.assign(subtle, {
    async generateKey(algorithm: AesKeyGenParams, isExtractable: boolean, usages: KeyUsage[]) {
      const isAes = /^AES-/i.test(algorithm?.name) && KEY_BITS.includes(algorithm.length);
      if (!isAes) return generateKey(algorithm, isExtractable, usages);
      // The original lets other tasks run first, and code that calls it in a loop relies on that.
      await setImmediate();
      const bytes = crypto.getRandomValues(new Uint8Array(algorithm.length / 8));
      return subtle.importKey('raw', bytes, algorithm.name, isExtractable, usages);
    },
  });
}

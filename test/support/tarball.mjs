import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { packTar } from 'modern-tar';

export async function tarballOf(files, top = 'package/') {
  const entries = Object.entries(files).map(([name, content]) => {
    const body = Buffer.from(
      typeof content === 'object' && !Buffer.isBuffer(content) ? JSON.stringify(content) : content,
    );
    // With a fixed time, the same files always have the same hash.
    return { header: { name: top + name, size: body.length, mtime: new Date(1000) }, body };
  });
  return gzipSync(await packTar(entries), { level: 1 });
}

export const integrityOf = (bytes) => `sha512-${createHash('sha512').update(bytes).digest('base64')}`;

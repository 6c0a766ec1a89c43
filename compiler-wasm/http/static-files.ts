import { lookup } from 'mrmime';
import { join } from 'pathe';
import { asBytes, disk } from '../files/file-system.ts';

/** As Vite does, the preview is never given these. */
const SECRET_FILE = /\/(\.env(\.[^/]*)?|\.npmrc|[^/]*\.(crt|pem))$|\/\.git\//;

export const isSecretFile = (path: string): boolean => SECRET_FILE.test(path);

export const contentType = (path: string): string =>
  lookup(path) ?? (path.endsWith('.ico') ? 'image/x-icon' : 'application/octet-stream');

/** The file that a URL's path names inside a folder. */
export function fileAt(folder: string, pathname: string): string | undefined {
  const path = join(folder, join('/', decodeURIComponent(pathname)));
  return disk.isFile(path) ? path : undefined;
}

export const fileResponse = (path: string): Response =>
  new Response(asBytes(disk.read(path)!) as BodyInit, {
    headers: { 'content-type': contentType(path), 'cache-control': 'no-cache' },
  });

import { lookup } from 'mrmime';
import { join } from 'pathe';
import { asBytes, type FileSystem } from '../files/file-system.ts';

/** As in Vite and Cloudflare's plugin for it, these files are never served to the preview. */
const SECRET_FILE = /\/(\.(env|dev\.vars)(\.[^/]*)?|\.npmrc|[^/]*\.(crt|pem))$|\/\.git\//;

export const isSecretFile = (path: string): boolean => SECRET_FILE.test(path);

export const contentType = (path: string): string =>
  lookup(path) ?? (path.endsWith('.ico') ? 'image/x-icon' : 'application/octet-stream');

/** The file that a URL's path names inside a folder. */
export function fileAt(files: FileSystem, folder: string, pathname: string): string | undefined {
  const path = join(folder, join('/', decodeURIComponent(pathname)));
  return files.isFile(path) ? path : undefined;
}

/** `range` is the request's Range header. Media elements can seek only if the response honours it. */
export function fileResponse(files: FileSystem, path: string, range?: string | null): Response {
  const bytes = asBytes(files.read(path)!);
  const headers = { 'content-type': contentType(path), 'cache-control': 'no-cache' };
  const [, from, to] = /^bytes=(\d+)-(\d*)$/.exec(range ?? '') ?? [];
  if (!from) return new Response(bytes as BodyInit, { headers });
  const last = Math.min(to ? Number(to) : Infinity, bytes.length - 1);
  if (Number(from) > last)
    return new Response(null, { status: 416, headers: { 'content-range': `bytes */${bytes.length}` } });
  return new Response(bytes.slice(Number(from), last + 1), {
    status: 206,
    headers: { ...headers, 'accept-ranges': 'bytes', 'content-range': `bytes ${from}-${last}/${bytes.length}` },
  });
}

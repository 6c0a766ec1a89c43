import fs from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { lookup } from 'mrmime';
import { encodings, isFresh } from './compress.ts';

function contentType(file: string): string {
  // By its extension a `.ts` file is video, but the ones in a deployment are type declarations.
  const type = file.endsWith('.ts') ? 'text/plain' : (lookup(file) ?? 'application/octet-stream');
  return type.startsWith('text/') ? `${type}; charset=utf-8` : type;
}

function accepts(request: IncomingMessage, encoding: string): boolean {
  return String(request.headers['accept-encoding'])
    .split(',')
    .map((item) => item.replaceAll(' ', '').split(';q='))
    .some(([name, weight = '1']) => name === encoding && Number(weight) > 0);
}

/**
 * Sends a file, compressed if the browser accepts that and a fresh copy exists. Answers 304 if the browser's own copy
 * is current.
 */
export async function sendFile(request: IncomingMessage, response: ServerResponse, file: string): Promise<void> {
  const stats = fs.statSync(file);
  const etag = `W/"${stats.size}-${stats.mtimeMs}"`;
  response.setHeader('ETag', etag).setHeader('Vary', 'Accept-Encoding');
  if (request.headers['if-none-match'] === etag) return void response.writeHead(304).end();

  const encoding = encodings.find(({ name, suffix }) => accepts(request, name) && isFresh(file + suffix, stats));
  const sent = file + (encoding?.suffix ?? '');
  if (encoding) response.setHeader('Content-Encoding', encoding.name);
  response.writeHead(200, { 'Content-Type': contentType(file), 'Content-Length': fs.statSync(sent).size });
  if (request.method === 'HEAD') response.end();
  else await pipeline(fs.createReadStream(sent), response);
}

// What `@astrojs/sitemap` needs of `node:stream`, `node:util` and `node:fs` to write its files.
import streams from 'readable-stream';
import util from 'util/util.js';
import { Buffer } from '../../node/buffer.ts';
import { writeFileSync } from './fs.ts';

export { existsSync, statSync } from './fs.ts';

export const { PassThrough, Readable, Transform, Writable, pipeline } = streams;
export const { finished } = streams.promises;
export const { promisify } = util;

export function createWriteStream(path: string) {
  const pieces: Uint8Array[] = [];
  return new Writable({
    write(piece: Uint8Array, _encoding: string, done: () => void) {
      pieces.push(piece);
      done();
    },
    final(done: () => void) {
      writeFileSync(path, Buffer.concat(pieces).toString());
      done();
    },
  });
}

export const WriteStream = Writable;

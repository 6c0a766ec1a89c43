import { checkFileSize, checkTotals, limits } from '../protocol/limits.ts';

const [QUOTE, BACKSLASH, COLON, COMMA, LETTER_U, OPEN, CLOSE, OPEN_LIST, CLOSE_LIST] = new TextEncoder().encode(
  '"\\:,u{}[]',
);

/** The bytes allowed for everything other than the files' contents: paths, punctuation, settings and unknown keys. */
const OVERHEAD_BYTES = limits.files * 1024;

/** `{ "files": { "a.txt": "depth 2", "b.png": { "base64": "depth 3" } } }` */
const FILE_DEPTH = 2;

/**
 * Measures a project's JSON as it streams past, keeping none of it, and throws as soon as it is sure to break a limit.
 * A link can inflate a thousandfold, so it cannot be parsed first and checked afterwards.
 */
export class JsonGauge {
  #depth = 0;
  #inString = false;
  #inValue = false;
  #escaping = false;
  /** Bytes in the current string, with an escape counted as one. */
  #length = 0;
  /** The key at the top level, then the file's path, as JSON. */
  #keys: number[][] = [];
  #files = 0;
  #contentBytes = 0;
  #overheadBytes = 0;
  #jsonBytes = 0;
  #inFiles = false;

  push(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length;) {
      if (this.#inString) at = this.#readString(chunk, at);
      else this.#readPunctuation(chunk[at++]);
    }
    this.#jsonBytes += chunk.length;
    if (this.#inString) this.#checkString();
    this.#checkSize();
  }

  #readString(chunk: Uint8Array, start: number): number {
    let at = start;
    let escaping = this.#escaping;
    let escapeBytes = 0;
    for (; at < chunk.length; at++) {
      const byte = chunk[at];
      if (escaping) {
        escaping = false;
        escapeBytes += byte === LETTER_U ? 5 : 1;
      } else if (byte === BACKSLASH) escaping = true;
      else if (byte === QUOTE) break;
    }
    this.#escaping = escaping;
    this.#length += at - start - escapeBytes;
    const key = !this.#inValue && this.#keys[this.#depth];
    if (key && key.length < 500) key.push(...chunk.subarray(start, Math.min(at, start + 500)));
    if (at === chunk.length) return at;
    this.#contentBytes += this.#checkString();
    if (!this.#inContent) this.#overheadBytes += this.#length;
    this.#inString = false;
    return at + 1;
  }

  #readPunctuation(byte: number): void {
    this.#overheadBytes++;
    if (byte === QUOTE) {
      this.#inString = true;
      this.#length = 0;
      if (!this.#inValue && this.#depth <= FILE_DEPTH) this.#keys[this.#depth] = [];
    } else if (byte === COLON) {
      this.#inValue = true;
      if (this.#depth === 1) this.#inFiles = this.#keyAt(1) === 'files';
      if (this.#depth === FILE_DEPTH && this.#inFiles) checkTotals(++this.#files, 0);
    } else if (byte === COMMA) this.#inValue = false;
    else if (byte === CLOSE || byte === CLOSE_LIST) this.#depth--;
    else if (byte === OPEN || byte === OPEN_LIST) {
      this.#depth++;
      this.#inValue = false;
    }
  }

  get #inContent(): boolean {
    return this.#inFiles && this.#inValue && this.#depth >= FILE_DEPTH;
  }

  #keyAt(depth: number): string {
    return new TextDecoder().decode(new Uint8Array(this.#keys[depth] ?? []));
  }

  /** Returns the least that the current string adds to the project's size. */
  #checkString(): number {
    if (!this.#inContent) {
      if (this.#length > OVERHEAD_BYTES) checkTotals(0, Infinity);
      return 0;
    }
    const bytes = this.#depth === FILE_DEPTH ? this.#length : Math.max(0, this.#length * 0.75 - 2);
    if (bytes > limits.fileBytes) checkFileSize(this.#keyAt(FILE_DEPTH), bytes);
    return bytes;
  }

  #checkSize(): void {
    // Text doubles when every character needs a backslash. Only a file of control characters grows more.
    const bloated = this.#overheadBytes > OVERHEAD_BYTES || this.#jsonBytes > 2 * limits.projectBytes + OVERHEAD_BYTES;
    checkTotals(this.#files, bloated ? Infinity : this.#contentBytes);
  }
}

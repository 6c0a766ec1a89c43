import { Deflate, Inflate, constants as pakoConstants, type DeflateOptions } from 'pako';
import { Buffer } from '../buffer.ts';
import type { Brotli } from './brotli.ts';
import { toBuffer, withCallback, type Data } from './bytes.ts';
import Stream from './stream.ts';
import { unavailable } from './unavailable.ts';

const constants: Record<string, number> = {
  ...(pakoConstants as unknown as Record<string, number>),
  ...{
    Z_NO_FLUSH: 0,
    Z_SYNC_FLUSH: 2,
    Z_FULL_FLUSH: 3,
    Z_FINISH: 4,
    Z_DEFAULT_CHUNK: 16_384,
    Z_DEFAULT_WINDOWBITS: 15,
  },
  ...{ BROTLI_OPERATION_PROCESS: 0, BROTLI_OPERATION_FLUSH: 1, BROTLI_OPERATION_FINISH: 2 },
  ...{ BROTLI_PARAM_MODE: 0, BROTLI_PARAM_QUALITY: 1, BROTLI_PARAM_LGWIN: 2, BROTLI_PARAM_SIZE_HINT: 5 },
  ...{ BROTLI_MODE_GENERIC: 0, BROTLI_MODE_TEXT: 1, BROTLI_MODE_FONT: 2 },
  ...{ BROTLI_MIN_QUALITY: 0, BROTLI_MAX_QUALITY: 11, BROTLI_DEFAULT_QUALITY: 11 },
};

const { Z_NO_FLUSH, Z_SYNC_FLUSH, Z_FULL_FLUSH, Z_FINISH, Z_BUF_ERROR } = constants;

const GZIP_MARK = 0x1f;

interface Options extends Pick<DeflateOptions, 'level' | 'memLevel' | 'strategy' | 'windowBits' | 'dictionary'> {
  flush?: number;
  finishFlush?: number;
  maxOutputLength?: number;
  params?: Record<number, number>;
}

/** Takes the next piece of input with a flush mode, and returns the output that is ready. */
type Codec = (piece: Uint8Array, flush: number, isLast: boolean) => Uint8Array[];

const failure = (message: string, code: string, errno: number) => Object.assign(new Error(message), { errno, code });

/** pako is a port of zlib, in which an offset added to `windowBits` selects the header format. */
const pakoCodec =
  (Kind: typeof Deflate | typeof Inflate, toWindowBits: (bits: number) => number) =>
  ({ level = -1, memLevel = 8, strategy = 0, windowBits = 15, dictionary }: Options): Codec => {
    const settings = {
      level,
      memLevel,
      strategy,
      windowBits: toWindowBits(windowBits),
      ...(dictionary && { dictionary }),
    };
    const output: Uint8Array[] = [];
    const start = () =>
      Object.assign(new Kind(settings), { onData: (piece: Uint8Array) => output.push(piece), ended: false });
    let engine = start();
    return (piece, flush) => {
      // A gzip file may consist of several gzip members, one after the other.
      if (engine.ended && settings.windowBits > 15 && piece[0] === GZIP_MARK) engine = start();
      // Without a flush, pako would hold back what it has inflated until its buffer is full.
      engine.push(piece, (Kind === Inflate ? flush || Z_SYNC_FLUSH : flush) as 0);
      if (engine.err === Z_BUF_ERROR) throw failure('unexpected end of file', 'Z_BUF_ERROR', Z_BUF_ERROR);
      if (engine.err) throw failure(engine.msg, 'Z_DATA_ERROR', engine.err);
      return output.splice(0);
    };
  };

/** A codec that gives all of its output at the end. */
const wholeCodec =
  (work: (bytes: Uint8Array, options: Options) => Uint8Array) =>
  (options: Options): Codec => {
    const pieces: Uint8Array[] = [];
    return (piece, _flush, isLast) => {
      pieces.push(Buffer.from(piece));
      if (!isLast) return [];
      try {
        return [work(Buffer.concat(pieces), options)];
      } catch (error) {
        throw failure(String(error), 'ERR_BROTLI_FAILED', -1);
      }
    };
  };

function streamClass(createCodec: (options: Options) => Codec) {
  return class Zlib extends Stream.Transform {
    bytesWritten = 0;
    _handle = { close() {} };
    #codec: Codec;
    #options: Options;
    /** The flush mode of each empty piece that `flush` has written. */
    #flushes = new WeakMap<Uint8Array, number>();

    constructor(options: Options = {}) {
      super();
      this.#codec = createCodec((this.#options = options));
    }

    flush(kind?: number | (() => void), done?: () => void): void {
      const marker = Buffer.alloc(0);
      this.#flushes.set(marker, typeof kind === 'number' ? kind : Z_FULL_FLUSH);
      this.write(marker, typeof kind === 'function' ? kind : done);
    }

    close(done?: () => void): void {
      if (done) this.once('close', done);
      this.destroy();
    }

    /** Node does not document this or `_handle`, but the `tar` package does all of its work through them. */
    _processChunk(piece: Uint8Array, flush: number): Buffer {
      return Buffer.concat(this.#codec(piece, flush, flush === Z_FINISH).map((ready) => Buffer.from(ready)));
    }

    override _transform(piece: Buffer, _encoding: string, done: (error?: Error) => void): void {
      this.bytesWritten += piece.length;
      done(this.#take(piece, this.#flushes.get(piece) ?? this.#options.flush ?? Z_NO_FLUSH));
    }

    override _flush(done: (error?: Error) => void): void {
      done(this.#take(new Uint8Array(), this.#options.finishFlush ?? Z_FINISH, true));
    }

    #take(piece: Uint8Array, flush: number, isLast = false): Error | undefined {
      let output: Uint8Array[];
      try {
        output = this.#codec(piece, flush, isLast);
      } catch (error) {
        return error as Error;
      }
      for (const ready of output) if (ready.length) this.push(Buffer.from(ready));
    }
  };
}

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) =>
  Array.from({ length: 8 }).reduce((crc: number) => (crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1), byte),
);

const crc32 = (data: Data, value = 0) =>
  ~toBuffer(data).reduce((crc, byte) => CRC_TABLE[(crc ^ byte) & 255] ^ (crc >>> 8), ~value) >>> 0;

export function createZlib(brotli: Brotli): object {
  const codecs = {
    Deflate: pakoCodec(Deflate, (bits) => bits),
    DeflateRaw: pakoCodec(Deflate, (bits) => -bits),
    Gzip: pakoCodec(Deflate, (bits) => bits + 16),
    Inflate: pakoCodec(Inflate, (bits) => bits),
    InflateRaw: pakoCodec(Inflate, (bits) => -bits),
    Gunzip: pakoCodec(Inflate, (bits) => bits + 16),
    Unzip: pakoCodec(Inflate, (bits) => bits + 32),
    BrotliCompress: wholeCodec((bytes, { params }) =>
      brotli.compress(bytes, { quality: params?.[constants.BROTLI_PARAM_QUALITY] ?? 11 }),
    ),
    BrotliDecompress: wholeCodec((bytes) => brotli.decompress(bytes)),
  };
  const members = Object.entries(codecs).flatMap(([Name, createCodec]) => {
    const name = Name[0].toLowerCase() + Name.slice(1);
    const Class = streamClass(createCodec);
    function sync(data: Data, options: Options = {}): Buffer {
      const output = Buffer.concat(createCodec(options)(toBuffer(data), options.finishFlush ?? Z_FINISH, true));
      if (output.length <= (options.maxOutputLength ?? Infinity)) return output;
      const message = `Cannot create a Buffer larger than ${options.maxOutputLength} bytes`;
      throw Object.assign(new RangeError(message), { code: 'ERR_BUFFER_TOO_LARGE' });
    }
    return [
      [Name, Class],
      [`create${Name}`, (options?: Options) => new Class(options)],
      [`${name}Sync`, sync],
      [name, withCallback(sync)],
    ];
  });
  const zstd =
    'createZstdCompress createZstdDecompress zstdCompress zstdCompressSync zstdDecompress zstdDecompressSync';
  return { ...constants, ...unavailable('zlib', zstd), ...Object.fromEntries(members), constants, crc32 };
}

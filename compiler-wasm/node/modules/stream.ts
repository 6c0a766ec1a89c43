// `readable-stream` is Node's own code, but without the conversions to and from web streams.
import type NodeStream from 'node:stream';
import type { Duplex, Readable, Writable } from 'node:stream';
import streams from 'readable-stream';
import { Buffer } from '../buffer.ts';
import './events.ts';

const Stream = streams.Stream as typeof NodeStream;

type Done = (error?: Error | null) => void;

const callBack = (work: Promise<unknown>, done: Done) => void work.then(() => done(), done);

function readableToWeb(source: Readable): ReadableStream {
  const pieces = source[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await pieces.next();
      if (done) controller.close();
      else controller.enqueue(Buffer.isBuffer(value) && !source.readableObjectMode ? new Uint8Array(value) : value);
    },
    cancel: () => void source.destroy(),
  });
}

function writableToWeb(target: Writable): WritableStream {
  const ended = Stream.promises.finished(target, { readable: false });
  return new WritableStream({
    start: (controller) => void ended.catch((error) => controller.error(error)),
    write: (piece) =>
      new Promise((resolve, reject) => target.write(piece, (error) => (error ? reject(error) : resolve()))),
    close: () => (target.end(), ended),
    abort: (reason) => void target.destroy(reason),
  });
}

/** The options of a Node stream that reads from one web stream, writes to another, or does both. */
function fromWeb({ readable, writable }: Partial<ReadableWritablePair>, options?: object) {
  const reader = readable?.getReader();
  const writer = writable?.getWriter();
  return {
    ...options,
    read(this: Readable) {
      reader!.read().then(
        ({ done, value }) => this.push(done ? null : value),
        (error) => this.destroy(error),
      );
    },
    write: (piece: unknown, _encoding: string, done: Done) => callBack(writer!.write(piece), done),
    final: (done: Done) => callBack(writer!.close(), done),
    destroy(error: Error | null, done: Done) {
      void Promise.allSettled([reader?.cancel(error), writer?.abort(error)]).then(() => done(error));
    },
  };
}

Object.assign(Stream.Readable, {
  toWeb: readableToWeb,
  fromWeb: (readable: ReadableStream, options?: object) => new Stream.Readable(fromWeb({ readable }, options)),
});
Object.assign(Stream.Writable, {
  toWeb: writableToWeb,
  fromWeb: (writable: WritableStream, options?: object) => new Stream.Writable(fromWeb({ writable }, options)),
});
Object.assign(Stream.Duplex, {
  toWeb: (duplex: Duplex) => ({ readable: readableToWeb(duplex), writable: writableToWeb(duplex) }),
  fromWeb: (pair: ReadableWritablePair, options?: object) => new Stream.Duplex(fromWeb(pair, options)),
});

async function blob(source: AsyncIterable<BlobPart>): Promise<Blob> {
  const pieces: BlobPart[] = [];
  for await (const piece of source) pieces.push(piece);
  return new Blob(pieces);
}

const arrayBuffer = async (source: AsyncIterable<BlobPart>) => (await blob(source)).arrayBuffer();
const text = async (source: AsyncIterable<BlobPart>) => (await blob(source)).text();

export const consumers = {
  blob,
  arrayBuffer,
  text,
  buffer: async (source: AsyncIterable<BlobPart>) => Buffer.from(await arrayBuffer(source)),
  json: async (source: AsyncIterable<BlobPart>) => JSON.parse(await text(source)),
};

const WEB_CLASSES = `ReadableStream ReadableStreamDefaultReader ReadableStreamBYOBReader ReadableStreamBYOBRequest
  ReadableByteStreamController ReadableStreamDefaultController TransformStream TransformStreamDefaultController
  WritableStream WritableStreamDefaultWriter WritableStreamDefaultController ByteLengthQueuingStrategy
  CountQueuingStrategy TextEncoderStream TextDecoderStream CompressionStream DecompressionStream`;

export const web = Object.fromEntries(WEB_CLASSES.split(/\s+/).map((name) => [name, Reflect.get(globalThis, name)]));

export default Stream;

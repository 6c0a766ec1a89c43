// `Response` and `pipeThrough` take only the browser's own streams, so the polyfill's class cannot replace them. Every
// stream stays native instead, and one that is used as a byte stream is paired with a stream of the polyfill's.
import {
  ReadableStream as ByteStream,
  ReadableByteStreamController,
  ReadableStreamBYOBReader,
  ReadableStreamBYOBRequest,
  type UnderlyingByteSource,
} from 'web-streams-polyfill';

const NativeStream = ReadableStream;
const { getReader } = NativeStream.prototype;

type NativeReader = ReadableStreamDefaultReader<Uint8Array>;

interface Pair {
  bytes: ByteStream<Uint8Array>;
  /** Whether the bytes come out of the native stream. Those that a reader leaves over then wait in `bytes`. */
  isDownstream: boolean;
  /** Keeps the native stream locked while `bytes` has a reader. */
  lock?: NativeReader;
}

const pairs = new WeakMap<object, Pair>();

function nativeSource(bytes: Pair['bytes']): UnderlyingDefaultSource<Uint8Array> {
  let reading: NativeReader | undefined;
  return {
    async pull(controller) {
      const reader = (reading = bytes.getReader() as NativeReader);
      const { done, value } = await reader.read().finally(() => reader.releaseLock());
      reading = undefined;
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: (reason) => (reading ?? bytes).cancel(reason),
  };
}

/** Pairs a stream that the browser made, such as a response's body. */
function pairDownstream(stream: ReadableStream): Pair {
  const bytes = new ByteStream({
    type: 'bytes',
    async pull(controller) {
      let piece;
      do piece = await pair.lock!.read();
      while (piece.value?.length === 0);
      // A byte stream takes the buffer away from its owner, so it gets a copy.
      if (!piece.done) return controller.enqueue(new Uint8Array(piece.value));
      controller.close();
      controller.byobRequest?.respond(0);
    },
    cancel: (reason) => pair.lock!.cancel(reason),
  });
  const pair: Pair = { bytes, isDownstream: true };
  pairs.set(stream, pair);
  return pair;
}

function anyReader(this: ReadableStream, options?: ReadableStreamGetReaderOptions) {
  const isByob = options?.mode === 'byob';
  if (!isByob && !pairs.get(this)?.isDownstream) return getReader.call(this, options);
  const lock = getReader.call(this) as NativeReader;
  const pair = Object.assign(pairs.get(this) ?? pairDownstream(this), { lock });
  const reader = isByob ? pair.bytes.getReader({ mode: 'byob' }) : pair.bytes.getReader();
  const { releaseLock } = reader;
  reader.releaseLock = () => {
    releaseLock.call(reader);
    lock.releaseLock();
  };
  return reader;
}

export function addByteStreams(): void {
  const AnyStream = new Proxy(NativeStream, {
    construct(_, [source, strategy], subclass) {
      if (source?.type !== 'bytes') return Reflect.construct(NativeStream, [source, strategy], subclass);
      const bytes = new ByteStream(source as UnderlyingByteSource, strategy);
      const stream = Reflect.construct(NativeStream, [nativeSource(bytes), { highWaterMark: 0 }], subclass);
      pairs.set(stream, { bytes, isDownstream: false });
      return stream;
    },
  });
  Object.assign(NativeStream.prototype, { constructor: AnyStream, getReader: anyReader });
  Object.assign(globalThis, {
    ReadableStream: AnyStream,
    ReadableByteStreamController,
    ReadableStreamBYOBRequest,
    ReadableStreamBYOBReader: new Proxy(ReadableStreamBYOBReader, {
      construct: (_, [stream]) => stream.getReader({ mode: 'byob' }),
    }),
  });
}

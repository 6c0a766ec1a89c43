import { Buffer } from '../buffer.ts';

export type Data = string | ArrayBuffer | ArrayBufferView;

/** A view of any of the kinds of data that Node's functions take. */
export function toBuffer(data: Data, encoding?: BufferEncoding): Buffer {
  if (typeof data === 'string') return Buffer.from(data, encoding);
  if (ArrayBuffer.isView(data)) return Buffer.from(data.buffer, data.byteOffset, data.byteLength);
  if (data instanceof ArrayBuffer) return Buffer.from(data);
  const message = `The data must be of type string or an instance of Buffer, TypedArray, or DataView. Received ${String(data)}`;
  throw Object.assign(new TypeError(message), { code: 'ERR_INVALID_ARG_TYPE' });
}

export const encode = (bytes: Uint8Array, encoding?: BufferEncoding | 'buffer'): string | Buffer =>
  encoding && encoding !== 'buffer' ? Buffer.from(bytes).toString(encoding) : Buffer.from(bytes);

/** Wraps a function so that it takes a callback as its last argument, and passes it the result or the error. */
export const withCallback =
  (work: (...args: never[]) => unknown) =>
  (...args: unknown[]): void => {
    const done = args.pop() as (error: unknown, result?: unknown) => void;
    if (typeof done !== 'function') throw new TypeError('The "callback" argument must be of type function.');
    queueMicrotask(() => {
      let result: unknown;
      try {
        result = Reflect.apply(work, undefined, args);
      } catch (error) {
        return done(error);
      }
      done(null, result);
    });
  };

// The built-ins that mostly re-export what a worker already has.
import { Buffer } from '../buffer.ts';
import { unavailable } from './unavailable.ts';

const MAX_LENGTH = 2 ** 31 - 1;
const MAX_STRING_LENGTH = 2 ** 29 - 24;

function isUtf8(bytes: BufferSource): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

export const buffer = {
  ...unavailable('buffer', 'resolveObjectURL'),
  Buffer,
  Blob,
  File,
  SlowBuffer: Buffer.allocUnsafeSlow,
  INSPECT_MAX_BYTES: 50,
  atob: (text: string) => atob(text),
  btoa: (text: string) => btoa(text),
  constants: { MAX_LENGTH, MAX_STRING_LENGTH },
  kMaxLength: MAX_LENGTH,
  kStringMaxLength: MAX_STRING_LENGTH,
  isUtf8,
  isAscii: (bytes: Uint8Array) => new Uint8Array(bytes).every((byte) => byte < 128),
  transcode: (bytes: Uint8Array, from: BufferEncoding, to: BufferEncoding) =>
    Buffer.from(Buffer.from(bytes).toString(from), to),
};

export const perfHooks = {
  ...unavailable('perf_hooks', 'createHistogram monitorEventLoopDelay'),
  performance,
  Performance,
  PerformanceEntry,
  PerformanceMark,
  PerformanceMeasure,
  PerformanceObserver,
  constants: {},
};

const { ReadStream, WriteStream } = unavailable('tty', 'ReadStream WriteStream');

// Colour libraries ask the prototype, without making a stream.
Object.assign(WriteStream.prototype, { hasColors: () => false, getColorDepth: () => 1 });

export const tty = { isatty: () => false, ReadStream, WriteStream };

// memfs has streams of its own, but they ignore `end` and `signal`, and graceful-fs cannot extend them.
import type NodeFs from 'node:fs';
import type { Readable as NodeReadable, Writable as NodeWritable } from 'node:stream';
import { Buffer } from '../../buffer.ts';
import streams from '../stream.ts';
import { nameOf } from './name-of.ts';

type Done = (error?: Error | null) => void;

interface Options {
  fd?: number | { fd: number; close(): Promise<void> };
  flags?: string;
  mode?: number;
  encoding?: BufferEncoding;
  start?: number;
  end?: number;
  autoClose?: boolean;
}

interface FileState {
  fd: number | null;
  path?: string;
  pos?: number;
  options: Options;
  bytesRead: number;
  bytesWritten: number;
}

type FileStream = FileState & NodeReadable & NodeWritable;

export function createStreams(fs: Pick<typeof NodeFs, 'open' | 'close' | 'read' | 'write'>) {
  const shared = {
    _construct(this: FileStream, done: Done) {
      if (this.fd !== null) return done();
      fs.open(this.path!, this.options.flags, this.options.mode, (error, fd) => {
        if (error) return done(error);
        this.fd = fd;
        done();
        this.emit('open', fd);
        this.emit('ready');
      });
    },
    _destroy(this: FileStream, error: Error | null, done: Done) {
      const { fd, options } = this;
      this.fd = null;
      if (fd === null) done(error);
      else if (typeof options.fd === 'object') options.fd.close().then(() => done(error), done);
      else fs.close(fd, (failure) => done(failure ?? error));
    },
  };

  /** The stream class is a plain function, because graceful-fs calls it with `apply`. */
  function define(Base: typeof NodeReadable | typeof NodeWritable, defaults: object, methods: object) {
    function Stream(this: FileStream, path: unknown, given?: Options | BufferEncoding): FileStream {
      if (!(this instanceof Stream)) return Reflect.construct(Stream, [path, given]);
      const options: Options = { ...defaults, ...(typeof given === 'string' ? { encoding: given } : given) };
      const fd = typeof options.fd === 'object' ? options.fd?.fd : options.fd;
      const state = { fd: fd ?? null, pos: options.start, options, bytesRead: 0, bytesWritten: 0 };
      Object.assign(this, state, fd === undefined && { path: nameOf(path) });
      const autoDestroy = options.autoClose ?? true;
      Reflect.apply(Base, this, [{ ...options, autoDestroy, defaultEncoding: options.encoding }]);
      return this;
    }
    Stream.prototype = Object.assign(Object.create(Base.prototype), shared, methods, { constructor: Stream });
    return Object.defineProperty(Stream.prototype, 'pending', {
      get(this: FileStream) {
        return this.fd === null;
      },
    }).constructor as (path: unknown, options?: Options) => FileStream;
  }

  const ReadStream = define(
    streams.Readable,
    { flags: 'r', highWaterMark: 64 * 1024 },
    {
      _read(this: FileStream, wanted: number) {
        const { start = 0, end = Infinity } = this.options;
        const size = Math.min(wanted, end - start - this.bytesRead + 1);
        if (size <= 0) return void this.push(null);
        fs.read(this.fd!, Buffer.alloc(size), 0, size, this.pos ?? null, (error, count, buffer) => {
          if (error) return void this.destroy(error);
          this.bytesRead += count;
          if (this.pos !== undefined) this.pos += count;
          this.push(count ? buffer.subarray(0, count) : null);
        });
      },
      close(this: FileStream, done?: Done) {
        if (done) streams.finished(this, done);
        this.destroy();
      },
    },
  );

  const WriteStream = define(
    streams.Writable,
    { flags: 'w' },
    {
      _write(this: FileStream, piece: Buffer, _encoding: string, done: Done) {
        fs.write(this.fd!, piece, 0, piece.length, this.pos ?? null, (error, count) => {
          this.bytesWritten += count;
          if (this.pos !== undefined) this.pos += count;
          done(error);
        });
      },
      close(this: FileStream, done?: Done) {
        if (done && this.closed) return queueMicrotask(done);
        if (done) this.once('close', done);
        this.once('finish', this.destroy).end();
      },
    },
  );

  return {
    ReadStream,
    WriteStream,
    createReadStream: (path: unknown, options?: Options) => ReadStream(path, options),
    createWriteStream: (path: unknown, options?: Options) => WriteStream(path, options),
  };
}

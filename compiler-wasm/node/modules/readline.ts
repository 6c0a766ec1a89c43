// Reads lines from a stream. There is no terminal, so there is no editing and no cursor to move.
import type { Readable, Writable } from 'node:stream';
import { asBytes } from '../../core/files/file-system.ts';
import EventEmitter from './events.ts';
import { unavailable } from './unavailable.ts';

interface Options {
  input: Readable;
  output?: Writable;
  prompt?: string;
  signal?: AbortSignal;
}

class Interface extends EventEmitter {
  closed = false;
  #options: Options;
  #answer?: (line: string) => void;

  constructor(first: Options | Readable, output?: Writable) {
    super();
    const { input, signal } = (this.#options = 'input' in first ? { ...first } : { input: first, output });
    const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
    let rest = '';
    let endedInReturn = false;
    input.on('data', (piece: string | Uint8Array) => {
      const text = decoder.decode(asBytes(piece), { stream: true });
      const lines = (rest + (endedInReturn ? text.replace(/^\n/, '') : text)).split(/\r\n|[\r\n]/);
      endedInReturn = text.endsWith('\r');
      rest = lines.pop()!;
      for (const line of lines) this.#hear(line);
    });
    input.on('end', () => (rest && this.#hear(rest), this.close()));
    input.on('error', (error) => this.emit('error', error));
    signal?.addEventListener('abort', () => this.close());
  }

  #hear(line: string): void {
    const answer = this.#answer;
    this.#answer = undefined;
    if (answer) answer(line);
    else if (!this.closed) this.emit('line', line);
  }

  /** Without a callback it returns a promise, as in `readline/promises`. */
  question(query: string, ...rest: unknown[]): Promise<string> | undefined {
    this.#options.output?.write(query);
    const done = rest.at(-1);
    if (typeof done !== 'function') return new Promise((resolve) => (this.#answer = resolve));
    this.#answer = done as (line: string) => void;
  }

  setPrompt(prompt: string): void {
    this.#options.prompt = prompt;
  }

  prompt(): void {
    this.#options.output?.write(this.#options.prompt ?? '> ');
  }

  pause(): this {
    this.#options.input.pause?.();
    return this;
  }

  resume(): this {
    this.#options.input.resume?.();
    return this;
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    this.pause().emit('close');
  }

  [Symbol.asyncIterator](): AsyncIterator<string> {
    const heard = EventEmitter.on(this, 'line', { close: ['close'] });
    return (async function* () {
      for await (const [line] of heard) yield line;
    })();
  }
}

const createInterface = (first: Options | Readable, output?: Writable) => new Interface(first, output);

const moveNothing = (...args: unknown[]) => {
  const done = args.at(-1);
  if (typeof done === 'function') queueMicrotask(done as () => void);
  return true;
};

export default {
  ...unavailable('readline', 'emitKeypressEvents'),
  ...Object.fromEntries(['clearLine', 'clearScreenDown', 'cursorTo', 'moveCursor'].map((name) => [name, moveNothing])),
  Interface,
  createInterface,
  promises: { Interface, createInterface },
};

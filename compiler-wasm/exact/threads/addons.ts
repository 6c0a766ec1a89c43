// Starts the `wasm32-wasi` build of a napi-rs addon, with threads. The package's own loader is not run: it would have
// its threads ask this worker for files, which deadlocks against a synchronous call.
import type NodeFs from 'node:fs';
import { createContext } from '@emnapi/runtime';
import { createContext as createVersion1Context } from 'emnapi-runtime-1';
import { napiLinking } from '../../../protocol/napi.ts';
import { asBytes, type FileSystem } from '../../core/files/file-system.ts';
import { posix } from '../../node/path.ts';
import type { Contents } from '../../packages/install/unpack.ts';
import { readManifest } from '../../packages/manifest.ts';
import { isAddonCode } from './file-log.ts';
import type { Change } from './log-reader.ts';
import { instantiate, type ThreadMessage, type ThreadSetup } from './napi.ts';

/** A worker cannot start while its parent is blocked, and a synchronous call may need threads. So some are kept ready. */
const SPARE_THREADS = 6;

/** Only Rolldown's calls block in the pool for asynchronous work. Other addons do such work on the engine's thread. */
const ROLLDOWN_POOL = 2;

export const isAddonLoader = (file: string): boolean => file.endsWith('.wasi.cjs');

interface AddonEvents {
  onWork(): void;
  onCrash(reason: string): void;
}

const print = (text: string, isError: boolean) => console[isError ? 'error' : 'log'](text);

export class Addons {
  /** Settles when the spare threads have started. */
  readonly ready: Promise<unknown>;
  #threadUrl: URL;
  #events: AddonEvents;
  #spare: Worker[] = [];
  #fs?: typeof NodeFs;
  #compiled = new WeakMap<object, WebAssembly.Module>();

  constructor(threadUrl: URL, events: AddonEvents) {
    this.#threadUrl = threadUrl;
    this.#events = events;
    this.ready = Promise.all(Array.from({ length: SPARE_THREADS }, () => this.#spawn()));
  }

  /** Compiles the addon among a package's files, if there is one, on another core while the install goes on. */
  async prepare(contents: Contents): Promise<void> {
    for (const [path, bytes] of contents)
      if (isAddonCode(path)) this.#compiled.set(bytes, await WebAssembly.compile(bytes as BufferSource));
  }

  /** `loader` is the package's `*.wasi.cjs`, whose text gives the size of the memory. */
  start(loader: string, files: FileSystem, fs: typeof NodeFs, log: SharedArrayBuffer): object {
    this.#fs = fs;
    const { name = '' } = readManifest(files, posix.dirname(loader));
    const initial = Number(/\binitial: (\d+)/.exec(files.text(loader)!)?.[1]);
    const wasm = files.read(loader.replace(/wasi\.cjs$/, 'wasm32-wasi.wasm'));
    if (!wasm || !initial) throw new Error(`${name} is not built in a way that Orrery can run.`);
    const module = this.#compiled.get(asBytes(wasm)) ?? new WebAssembly.Module(asBytes(wasm) as BufferSource);
    // Not every package lists its emnapi, but only version 2 has this export.
    const emnapi = WebAssembly.Module.exports(module).some(({ name }) => name === 'emnapi_create_env') ? 2 : 1;
    const setup: ThreadSetup = { log, emnapi, env: { ...process.env } as Record<string, string> };
    const instance = {
      ...setup,
      module,
      memory: new WebAssembly.Memory({ initial, maximum: 65_536, shared: true }),
      change: (change: Change) => this.#change(change),
      print,
    };
    return instantiate(instance, {
      context: emnapi === 1 ? createVersion1Context() : createContext(),
      asyncWorkPoolSize: name.startsWith('@rolldown/') ? ROLLDOWN_POOL : 0,
      reuseWorker: true,
      beforeInit: napiLinking(initial).beforeInit,
      onCreateWorker: () => {
        if (this.#spare.length < SPARE_THREADS / 2) this.#spawn().catch(({ message }) => this.#events.onCrash(message));
        const worker = this.#spare.shift()!;
        worker.postMessage({ setup });
        return worker;
      },
    }).napiModule.exports;
  }

  #change([call, ...args]: Change): void {
    Reflect.apply(this.#fs![call], undefined, args);
  }

  #spawn(): Promise<void> {
    const worker = new Worker(this.#threadUrl, { type: 'module', name: 'orrery-thread' });
    this.#spare.push(worker);
    return new Promise((resolve, reject) => {
      let onError = (_: ErrorEvent) => reject(new Error('The script of a thread did not arrive.'));
      worker.addEventListener('error', (event) => onError(event));
      worker.addEventListener('message', ({ data }: MessageEvent<ThreadMessage>) => {
        this.#events.onWork();
        if (data.type === 'print') print(data.text, data.isError);
        else if (data.type === 'change') this.#answer(data);
        else if (data.type === 'ready') {
          onError = ({ message }) => this.#events.onCrash(message);
          resolve();
        }
      });
    });
  }

  #answer({ change, answer }: Extract<ThreadMessage, { type: 'change' }>): void {
    try {
      this.#change(change);
    } catch (error) {
      answer.set(asBytes((error as NodeJS.ErrnoException).code ?? 'EIO'), 1);
    }
    Atomics.store(answer, 0, 1);
    Atomics.notify(answer, 0);
  }
}

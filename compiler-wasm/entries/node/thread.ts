// Node's entry: a worker thread that loads the same bundle as a browser's worker does.
import { readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import process from 'node:process';
import { workerData } from 'node:worker_threads';
import { wrap } from 'comlink';
import type { Platform } from '../platform.ts';
import { generateAesKeysSafely } from './aes-keys.ts';
import { networkThrough, type NetworkCalls } from './network.ts';

/** What `engine-thread.ts` starts the thread with. */
export interface ThreadData {
  /** The `file:` URL of the engine's bundle. */
  engine: string;
  compiler: WebAssembly.Module;
  port: MessagePort;
  networkPort: MessagePort;
  /** Whether to wait for a debugger before the engine is loaded. */
  isDebugging: boolean;
}

const { engine, compiler, port, networkPort, isDebugging } = workerData as ThreadData;

if (isDebugging) (await import('node:inspector')).open(9229, '127.0.0.1', true);

/** The image decoders return an `ImageData`, which Node lacks. */
function ImageData(data: Uint8ClampedArray, width: number, height: number) {
  return { data, width, height };
}

// Libraries in the bundle were built for a browser's worker, and expect these globals.
Object.assign(globalThis, { self: globalThis, location: new URL(engine), ImageData });
generateAesKeysSafely();

const platform: Platform = {
  port,
  network: networkThrough(wrap<NetworkCalls>(networkPort)),
  fetchAsset: async (url) => new Response(await readFile(url)),
  readAssetNow: (url) => readFileSync(url),
  compiler: Promise.resolve(compiler),
  onUncaught: (listener) => void process.on('uncaughtException', listener).on('unhandledRejection', listener),
  loadedUrls: () => [],
};

await ((await import(engine)) as typeof import('../main.ts')).start(platform);

// The twin of `esbuild` for the exact engine. Here it reads the files itself, so its own resolver and options apply.
import type NodeFs from 'node:fs';
import esbuildPath from 'esbuild-wasm/esbuild.wasm';
import type { Esbuild } from '../core/surroundings.ts';
import { esbuildTwin } from '../packages/twins/esbuild/index.ts';
import { loadOnce, type Services } from '../packages/twins/services.ts';
import { COPIES } from './worker-globals.ts';

type Done = (error: unknown, result?: unknown) => void;
type Read = (
  fd: number,
  buffer: Uint8Array,
  offset: number,
  length: number,
  position: number | null,
  done: Done,
) => void;

/** Go calls Node's `fs` with callbacks. esbuild then sets `read` and `writeSync` for its standard streams. */
function fsForGo(fs: typeof NodeFs): object {
  const withCallback =
    (name: string) =>
    (...args: unknown[]) => {
      const done = args.pop() as Done;
      let result;
      try {
        result = Reflect.apply(Reflect.get(fs, `${name}Sync`), fs, args);
      } catch (error) {
        return done(error);
      }
      done(null, result);
    };
  const names = ['open', 'close', 'fstat', 'stat', 'lstat', 'readdir', 'readlink'];
  const readFile = withCallback('read');
  let readInput: Read;
  const own = {
    ...Object.fromEntries(names.map((name) => [name, withCallback(name)])),
    constants: fs.constants,
    writeSync: fs.writeSync as (fd: number, bytes: Uint8Array) => number,
    write: (fd: number, bytes: Uint8Array, ...rest: unknown[]) => (rest.at(-1) as Done)(null, own.writeSync(fd, bytes)),
    get read(): Read {
      return (...args) => (args[0] === 0 ? readInput(...args) : readFile(...args));
    },
    set read(read: Read) {
      readInput = read;
    },
  };
  return own;
}

async function start({ assets }: Services, fs: typeof NodeFs): Promise<Esbuild> {
  const [esbuild, wasmModule] = await Promise.all([
    import('esbuild-wasm/esm/browser.js') as Promise<Esbuild>,
    assets.compileWasm(esbuildPath),
  ]);
  // Go looks for `self.fs` once, as it starts. The real global is not ours to set: Astro's older compiler takes it.
  const copies = Reflect.get(globalThis, COPIES);
  const forGo = { fs: fsForGo(fs) };
  copies.self = new Proxy(forGo, {
    getPrototypeOf: () => globalThis,
    get: (_, name) => (name === 'fs' ? forGo.fs : Reflect.get(globalThis, name)),
  });
  await esbuild.initialize({ wasmModule, worker: false }).finally(() => (copies.self = globalThis));
  return esbuild;
}

export const createTwin = (services: Services, fs: typeof NodeFs): object =>
  esbuildTwin(services, () => loadOnce(services, 'esbuild', () => start(services, fs)));

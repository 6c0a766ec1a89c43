// All that an engine needs from outside. An entry makes these and hands them in.
import type * as Binding from '@astrojs/compiler-binding';
import type { FileSystem } from './files/file-system.ts';
import type { KeptResults } from './kept/results.ts';
import type { Shelf } from './kept/shelf.ts';
import type { Reporter } from './reporter.ts';

/** The files of the deployment that are not part of the engine's bundle. Paths start from `__orrery/assets/`. */
export interface Assets {
  read<Result>(path: string, read: (response: Response) => Promise<Result>): Promise<Result>;
  /** Reads a file synchronously. This blocks the thread, so use it only in a call that cannot be made asynchronous. */
  readNow(path: string): Uint8Array;
  /** Evaluates a JavaScript module. */
  import<Exports>(path: string): Promise<Exports>;
  compileWasm(path: string): Promise<WebAssembly.Module>;
}

export type AstroCompiler = Pick<typeof Binding, 'compileAstroSync' | 'extractStylesSync' | 'parseAstroSync'>;

export type Esbuild = typeof import('esbuild-wasm');

/** The WebAssembly build of a native addon. */
export interface AddonBuild {
  tool: 'markdown' | 'compiler';
  wasm: Uint8Array;
  /** The least memory that it accepts, in pages of 64 KiB. */
  initialPages: number;
  /** The major of emnapi that it was linked with. */
  emnapi: 1 | 2;
}

/** The tools that are written in other languages, and run as WebAssembly. Each is downloaded when first asked for. */
export interface Tools {
  /** If the compiler crashes in `work`, this rejects, and the next call gets a new instance. */
  withAstroCompiler<Result>(work: (compiler: AstroCompiler) => Result): Promise<Result>;
  /** Loads esbuild. It is 14 MB and takes most of a second to start, so use it only when no lighter tool will do. */
  loadEsbuild(): Promise<Esbuild>;
  /** This must have finished before anything in the `satteri` package is called. */
  loadSatteri(): Promise<void>;
  /** Starts another release of Sätteri or of Astro's compiler. The result calls its exports by name. */
  startAddon(build: AddonBuild): Promise<(name: string, args: unknown[]) => unknown>;
}

/**
 * What outlasts the engine. Project code can write to its origin's storage, and only a tarball can be checked against a
 * hash from elsewhere. So `packages` and `results` exist only on an origin that one project has to itself for good.
 */
export interface Kept {
  /** Resolves when the rest can be used. */
  ready: Promise<void>;
  /** Whether nothing will ever run on this origin again, so that storing anything would be a waste. */
  isThrowaway: boolean;
  /** Unpacked packages. */
  packages?: Shelf;
  /** Compiled modules. */
  results?: KeptResults;
}

export interface Surroundings {
  /** The project, its installed packages, and whatever its code writes. */
  files: FileSystem;
  reporter: Reporter;
  /** Reaches the network. The `fetch` that project code gets also reaches the project's own routes. */
  network: typeof fetch;
  assets: Assets;
  tools: Tools;
  kept: Kept;
}

/** One release in a lock file, whichever package manager wrote it. */
export interface Locked {
  name: string;
  /** Another name that it is imported by. */
  alias?: string;
  version?: string;
  /** The entries that its dependencies resolve to. */
  needs: Locked[];
  /** True for a package that holds native code for one kind of machine. */
  isForOnePlatform: boolean;
}

export interface LockGraph {
  /** The project's own dependencies. */
  roots: Locked[];
  /** The entries that were locked because code used them, although no package.json lists them. */
  unlisted: Locked[];
  /** Writes the lock with only these entries. */
  write(kept: Set<Locked>): string;
}

export const isForOnePlatform = ({ os, cpu }: { os?: unknown; cpu?: unknown }): boolean =>
  cpu ? String(cpu) !== 'wasm32' : !!os && !String(os).includes('!');

export const isWasmBinding = (name: string): boolean => name.endsWith('wasm32-wasi');

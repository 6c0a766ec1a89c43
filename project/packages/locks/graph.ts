// The one form into which every package manager's lock is read.

/** One release in a lock. */
export interface Locked {
  /** The package's real name, which differs from the imported name under an alias. */
  name: string;
  /** Undefined for a package that does not come from the registry. */
  version?: string;
  integrity?: string;
  os?: unknown;
  cpu?: unknown;
  /** The entries that its dependencies resolve to, by the name that it imports them by. */
  needs: Map<string, Locked>;
}

export interface DirectNeed {
  /** The range that `package.json` had when it was locked. */
  specifier: string;
  /** Undefined where the lock links to a folder of the project. */
  entry?: Locked;
}

export interface LockGraph {
  entries: Locked[];
  /** The dependencies of the project and of each workspace, by folder. The project's own folder is empty. */
  importers: Map<string, Map<string, DirectNeed>>;
  /** The entries that were locked because code used them, although no package.json lists them. */
  unlisted?: Locked[];
  /**
   * Yarn 1 applies `resolutions` in its own way: never to the project's own dependencies, but to every package that
   * writes the same range as the one that a rule names.
   */
  isYarn1?: boolean;
  /** Writes the lock with only these entries. */
  write(kept: Set<Locked>): string;
}

/** True for a package that holds native code for one kind of machine. */
export const isForOnePlatform = ({ os, cpu }: { os?: unknown; cpu?: unknown }): boolean =>
  cpu ? String(cpu) !== 'wasm32' : !!os && !String(os).includes('!');

export const isWasmBinding = (name: string): boolean => name.endsWith('wasm32-wasi');

export const asVersion = (text = ''): string | undefined => (/^\d+\.\d+\.\d+[\w.+-]*$/.test(text) ? text : undefined);

/** Finds the entry for each dependency. One that the lock lacks is left out. */
export const linkNeeds = <Range>(
  ranges: Iterable<[string, Range]>,
  find: (name: string, range: Range) => Locked | undefined,
): Map<string, Locked> =>
  new Map(
    [...ranges].flatMap(([name, range]) => [find(name, range) ?? []].flat().map((entry) => [name, entry] as const)),
  );

/** As `linkNeeds`, for a folder of the project. */
export const directNeeds = (
  ranges: Map<string, string>,
  find: (name: string, range: string) => Locked | undefined,
): Map<string, DirectNeed> =>
  new Map([...linkNeeds(ranges, find)].map(([name, entry]) => [name, { specifier: ranges.get(name)!, entry }]));

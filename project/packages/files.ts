// The files that decide which packages a project gets. Paths here start from the project's folder.

export type Manager = 'npm' | 'pnpm' | 'yarn' | 'bun';

/** The lock that each package manager writes. Where a project has several, the first one wins. */
export const LOCK_OF: Record<Manager, string> = {
  npm: 'package-lock.json',
  pnpm: 'pnpm-lock.yaml',
  yarn: 'yarn.lock',
  bun: 'bun.lock',
};

/** Bun's older lock is binary, and only Bun can read it. */
export const UNREAD_LOCK = 'bun.lockb';

export const LOCK_FILES = [...Object.values(LOCK_OF), UNREAD_LOCK];

export const PNPM_WORKSPACE = 'pnpm-workspace.yaml';
export const YARN_SETTINGS = '.yarnrc.yml';

/** These can make another version run than `package.json` alone would. */
export const VERSION_FILES = [...LOCK_FILES, PNPM_WORKSPACE, YARN_SETTINGS];

export const decidesPackages = (path: string): boolean =>
  VERSION_FILES.includes(path) ||
  (/(^|\/)package\.json$|\.(patch|diff|tgz)$/.test(path) &&
    !/(^|\/)node_modules\/|^(\/|dist\/|public\/|\.(astro|netlify|vercel)\/)/.test(path));

export interface ProjectReader {
  text(path: string): string | undefined;
  /** Lists every file outside `node_modules`. */
  paths(): string[];
}

/** A file that cannot be understood. */
export class FileFault extends Error {
  readonly file: string;
  /** Where in the file's text the fault lies. */
  readonly offset?: number;

  constructor(file: string, fault: string, offset?: number) {
    super(`${file} ${fault}`);
    this.file = file;
    this.offset = offset;
  }
}

// What opening a repository and opening a gist have in common.
import pLimit from 'p-limit';
import type { Files } from '../../protocol/files.ts';
import { inMegabytes } from '../../protocol/limits.ts';
import { listed } from '../wording.ts';
import { checkSizes, readEntries, type Entry } from '../archive/entries.ts';
import type { Project } from '../project.ts';
import type { Origin } from '../saved-project.ts';
import type { Connection } from './client.ts';

const AT_ONCE = 8;
const LFS_POINTER = /^version https:\/\/(git-lfs|hawser)\.github\.com\/spec\/v1\r?\n(.+\n)*oid sha256:/;
const MOST_POINTER_BYTES = 1024;

export interface Step {
  label: string;
  done?: number;
  total?: number;
}

export interface RemoteOptions extends Connection {
  onProgress?(step: Step): void;
  /** Asks which of a repository's sites to open. Each is given as its folder. */
  chooseSite(folders: string[]): Promise<string>;
}

export interface RemoteProject {
  project: Project;
  origin: Origin & { query: string };
  /** Sentences to show the user, about what was left out or converted. */
  notes: string[];
}

/** One note for all the paths that were left out for the same reason, or none if there are no such paths. */
export const leftOut = (paths: string[], reason: string): string[] =>
  paths.length ? [`${listed(paths)} ${paths.length === 1 ? 'was' : 'were'} left out: ${reason}`] : [];

const isLfsPointer = (bytes: Uint8Array) =>
  bytes.length <= MOST_POINTER_BYTES && LFS_POINTER.test(new TextDecoder().decode(bytes));

/** Refuses files that are past a limit, by their stated sizes. `advice` says what to do about it. */
export function refuseTooLarge(entries: Entry[], advice: string): void {
  try {
    checkSizes(entries);
  } catch (cause) {
    const bytes = entries.reduce((sum, { size }) => sum + size, 0);
    const total = `There are ${entries.length.toLocaleString('en')} files with ${inMegabytes(bytes)} in all.`;
    throw new RangeError(`${(cause as Error).message} ${entries.length > 1 ? `${total} ` : ''}${advice}`, { cause });
  }
}

/** Downloads a few files at a time, and decodes them as an import does. */
export async function download(entries: Entry[], notes: string[], { onProgress }: RemoteOptions): Promise<Files> {
  const total = entries.length;
  let done = 0;
  const report = () => onProgress?.({ label: 'Downloading files', done, total });
  report();
  const limit = pLimit(AT_ONCE);
  const downloaded = await limit
    .map(entries, async (entry) => {
      const bytes = await entry.read();
      done++;
      report();
      return { ...entry, read: async () => bytes, isPointer: isLfsPointer(bytes) };
    })
    .finally(() => limit.clearQueue());

  const pointers = downloaded.filter(({ isPointer }) => isPointer).map(({ path }) => path);
  const reason =
    'GitHub gives only a pointer to a file in Git LFS. Download each from its page on GitHub, and add it here.';
  notes.push(...leftOut(pointers, reason));
  const files = await readEntries(
    downloaded.filter(({ isPointer }) => !isPointer),
    notes,
  );
  if (!Object.keys(files).length) throw new Error(['There are no project files to open.', ...notes].join(' '));
  return files;
}

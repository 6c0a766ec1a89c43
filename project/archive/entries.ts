import { pathFault, type Files } from '../../protocol/files.ts';
import { checkFileSize, checkProject, checkTotals } from '../../protocol/limits.ts';
import { decodeFile } from './decode-file.ts';

/** A file of a folder or a zip that has not been read yet. */
export interface Entry {
  path: string;
  size: number;
  read(): Promise<Uint8Array>;
}

export type Progress = (done: number, total: number) => void;

const CLUTTER = /^(node_modules|\.git|\.astro|__MACOSX|\.DS_Store|Thumbs\.db|desktop\.ini|\._.*)$/;
const BUILD_OUTPUT = /^(dist|\.vercel|\.netlify|\.wrangler)\//;

/** Whether a file or folder of this name is made by a tool, and is no part of a project. */
export const isClutter = (name: string): boolean => CLUTTER.test(name);

/** Drops entries whose path is unusable or already taken, by a file or by a folder. */
export function usableEntries(entries: Entry[], notes: string[]): Entry[] {
  const files = new Set<string>();
  const folders = new Set<string>();
  return entries.filter(({ path }) => {
    const parents = [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index));
    const taken = files.has(path) || folders.has(path) || parents.some((parent) => files.has(parent));
    const fault = pathFault(path) ?? (taken && 'is already taken');
    if (fault) {
      notes.push(`${JSON.stringify(path)} was left out: its path ${fault}.`);
      return false;
    }
    files.add(path);
    for (const parent of parents) folders.add(parent);
    return true;
  });
}

/** Drops the folders that a build writes. The paths must be from the project's root. */
export function withoutBuildOutput(entries: Entry[], notes: string[]): Entry[] {
  const folders = new Set(entries.flatMap(({ path }) => BUILD_OUTPUT.exec(path)?.[0] ?? []));
  for (const folder of folders) notes.push(`${folder} was left out: it holds build output.`);
  return entries.filter(({ path }) => !BUILD_OUTPUT.test(path));
}

/** Throws an error that names the first limit which the stated sizes break. */
export function checkSizes(entries: Entry[]): void {
  let bytes = 0;
  for (const { path, size } of entries) {
    checkFileSize(path, size);
    checkTotals(entries.length, (bytes += size));
  }
}

/** Checks the limits before anything is read. Adds to `notes` what the user should know about single files. */
export async function readEntries(entries: Entry[], notes: string[], onProgress?: Progress): Promise<Files> {
  checkSizes(entries);
  const files: Files = {};
  for (const [index, { path, read }] of entries.entries()) {
    onProgress?.(index, entries.length);
    const raw = await read().catch((cause: Error) => {
      throw new Error(`${path} could not be read: ${cause.message}`, { cause });
    });
    const { content, note } = decodeFile(path, raw);
    if (content !== undefined) files[path] = content;
    if (note) notes.push(note);
  }
  // Text can grow on its way to UTF-8.
  checkProject(files);
  return files;
}

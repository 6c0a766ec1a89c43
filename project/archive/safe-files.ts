// Git runs commands that a repository's config names, even for `git status`, which an editor or a prompt runs unasked.
// So every way from a project to a disk leaves out what git would take for a repository.
import type { FileContent, Files } from '../../protocol/files.ts';
import { listed } from '../wording.ts';

/** The characters that macOS's HFS+ skips when it compares names. */
const INVISIBLE = /[\u200c-\u200f\u202a-\u202e\u206a-\u206f\ufeff]/g;

/** What a repository holds, by the path from its folder. */
const REPOSITORY_FILE =
  /^((\w+_)?head|config(\.worktree)?|commondir|gitdir|index|packed-refs|shallow|description|objects|refs)$|^(objects|refs|reftable|hooks|info|logs|branches|modules|worktrees)\//;

/**
 * Gives one spelling to all the names that some file system takes for the same. Windows ignores a stream's name after a
 * colon, and dots and spaces at the end, and knows `.git` by the short name `git~1` too.
 */
function plainName(name: string): string {
  const folded = name.replace(INVISIBLE, '').normalize('NFD').toUpperCase().toLowerCase().split(':')[0];
  return folded.replace(/(?<![. ])[. ]+$/, '').replace(/^git~\d+$/, '.git');
}

const plainPath = (path: string) => path.split(/[\\/]/).map(plainName).filter(Boolean).join('/');

function namesCommit(content: FileContent): boolean {
  const start = typeof content === 'string' ? content : new TextDecoder().decode(content.subarray(0, 256));
  return /^(ref:\s*refs\/|[\da-f]{40})/i.test(start);
}

/**
 * Git takes any folder for a repository if it has a `HEAD`, and `objects` and `refs` or a `commondir` that says where
 * they are. A valid `HEAD` counts by itself, because the rest may be on the disk already.
 */
function repositoryFolders(entries: { plain: string; content: FileContent }[]): string[] {
  const has = (entry: string) => entries.some(({ plain }) => plain === entry || plain.startsWith(`${entry}/`));
  return entries.flatMap(({ plain, content }) => {
    if (!/(^|\/)head$/.test(plain)) return [];
    const folder = plain.slice(0, -'head'.length);
    const isRepository =
      namesCommit(content) || has(`${folder}commondir`) || (has(`${folder}objects`) && has(`${folder}refs`));
    return isRepository ? folder : [];
  });
}

/** Returns the files that may be written to a disk, and adds a sentence to `notes` if any is left out. */
export function safeForDisk(files: Files, notes: string[] = []): Files {
  const entries = Object.entries(files).map(([path, content]) => ({ path, content, plain: plainPath(path) }));
  const folders = repositoryFolders(entries);
  const isGits = (plain: string) =>
    /(^|\/)\.git(\/|$)/.test(plain) ||
    folders.some((folder) => plain.startsWith(folder) && REPOSITORY_FILE.test(plain.slice(folder.length)));
  const leftOut = new Set(entries.flatMap(({ path, plain }) => (isGits(plain) ? path : [])));
  if (!leftOut.size) return files;
  const verb = leftOut.size === 1 ? 'was' : 'were';
  notes.push(`${listed([...leftOut])} ${verb} left out: git can run commands from a repository’s own files.`);
  return Object.fromEntries(Object.entries(files).filter(([path]) => !leftOut.has(path)));
}

/** Whether the path leads through a folder of this name, in any spelling. */
export const leadsThrough = (path: string, name: string): boolean => plainPath(path).split('/').includes(name);

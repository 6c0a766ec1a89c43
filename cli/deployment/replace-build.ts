// Puts a finished deployment into the user's folder, in place of an earlier one.
import fs from 'node:fs';
import path from 'node:path';
import { warn } from '../../headless/text.ts';
import { SETTINGS_PATH } from '../../protocol/deployment.ts';
import { listed } from '../../project/wording.ts';
import { NOT_FOUND_PAGE } from './deployment-files.ts';
import { digestOf, earlierBuild, isAsWritten, RECORD_PATH, type BuildRecord } from './earlier-build.ts';
import { headersFor } from './headers.ts';
import { filesIn } from './hosts.ts';

/** A site's own file of one of these names does the job as well, so they are written once and then left alone. */
const SHARED_FILES = [NOT_FOUND_PAGE, '.nojekyll'];

/** A file whose name changes with its content, so that an open tab cannot use the next release's instead. */
const isHashed = (file: string) =>
  /immutable/.test(headersFor(file)['Cache-Control']) || /^editor\/prettier\/.+-\w{8}\.js/.test(file);

/** Lists the files of `out`. It follows no link, and does not look into a repository or installed packages. */
function presentFiles(out: string, folder = ''): string[] {
  return fs.readdirSync(path.join(out, folder), { withFileTypes: true }).flatMap((entry) => {
    if (!entry.isDirectory()) return entry.isFile() ? folder + entry.name : [];
    return !folder && /^(\.git|node_modules)$/.test(entry.name) ? [] : presentFiles(out, `${folder}${entry.name}/`);
  });
}

/** Returns what is where `file` must go: an entry of that name, or one along its path that is not a folder. */
function occupant(out: string, file: string): string | undefined {
  const parts = file.split('/');
  for (let depth = 1; depth <= parts.length; depth++) {
    const entry = parts.slice(0, depth).join('/');
    const stats = fs.lstatSync(path.join(out, entry), { throwIfNoEntry: false });
    if (!stats) return;
    if (entry === file || !stats.isDirectory()) return entry;
  }
}

function removeWithEmptyFolders(out: string, file: string): void {
  fs.rmSync(path.join(out, file));
  for (let folder = path.dirname(file); folder !== '.'; folder = path.dirname(folder)) {
    if (fs.readdirSync(path.join(out, folder)).length) return;
    fs.rmdirSync(path.join(out, folder));
  }
}

/** Throws if `out` holds some other site, whose files would be mixed with the deployment's. */
function checkOut(staging: string, out: string): void {
  if (!fs.statSync(out).isDirectory()) throw new Error(`${out} is not a folder.`);
  if (fs.existsSync(path.join(out, SETTINGS_PATH))) return;
  const taken = fs
    .readdirSync(staging)
    .filter((name) => !SHARED_FILES.includes(name) && fs.existsSync(path.join(out, name)));
  if (taken.length) {
    throw new Error(`${out} is not an earlier build, and already has ${taken.join(', ')}. Choose another folder.`);
  }
}

/**
 * Removes and replaces only what an earlier build wrote. Throws, and changes nothing, if another file is in the way.
 * The last build's hashed files stay until the next, as far as the host's `mostFiles` leaves room for them.
 */
export function replaceBuild(staging: string, out: string, mostFiles = Infinity): void {
  if (fs.existsSync(out)) checkOut(staging, out);
  fs.mkdirSync(out, { recursive: true });
  const inOut = (file: string) => path.join(out, file);
  const present = new Set(presentFiles(out));
  const earlier = earlierBuild(out, present);
  const written = new Map(Object.entries({ ...earlier.kept, ...earlier.files }));
  const staged = filesIn(staging).filter((file) => file !== RECORD_PATH);
  const fresh = new Map(
    staged
      .filter((file) => !SHARED_FILES.includes(file))
      .map((file) => [file, digestOf(fs.readFileSync(path.join(staging, file)))]),
  );

  const isUpToDate = (file: string) => present.has(file) && isAsWritten(inOut(file), fresh.get(file)!);
  // A build that was cut short has left files that no record lists, and they are the same as this build's.
  const inTheWay = [...fresh.keys()].flatMap((file) =>
    written.has(file) || isUpToDate(file) ? [] : (occupant(out, file) ?? []),
  );
  if (inTheWay.length) {
    const names = [...new Set(inTheWay)];
    const isOne = names.length === 1;
    throw new Error(
      `Nothing was written: ${listed(names.map(inOut))} ${isOne ? 'is' : 'are'} not Orrery's, and would be replaced. ` +
        `Move ${isOne ? 'it' : 'them'}, or choose another folder.`,
    );
  }

  const edited = new Set([...written].flatMap(([file, digest]) => (isAsWritten(inOut(file), digest) ? [] : file)));
  const stale = [...written.keys()].filter((file) => !fresh.has(file) && !edited.has(file));
  const room = mostFiles - (new Set([...present, ...staged, RECORD_PATH]).size - stale.length);
  // The pages' own scripts come first, because a tab is of no use without them.
  const kept = stale
    .filter((file) => Object.hasOwn(earlier.files, file) && isHashed(file))
    .sort((a, b) => Number(a.startsWith('__')) - Number(b.startsWith('__')))
    .slice(0, Math.max(0, room));

  for (const file of edited) {
    if (!fresh.has(file)) warn(`${inOut(file)} is no longer needed. It was kept, because it has been edited.`);
    else if (!isUpToDate(file)) warn(`${inOut(file)} was edited after the last build, and has been written anew.`);
  }
  // Hashed files go first, so that a folder which is being served never has a page without its scripts.
  for (const file of staged.sort((a, b) => Number(isHashed(b)) - Number(isHashed(a)))) {
    if (!fresh.has(file) && occupant(out, file)) continue;
    fs.cpSync(path.join(staging, file), inOut(file), { preserveTimestamps: true });
  }
  const record: BuildRecord = {
    files: Object.fromEntries(fresh),
    kept: Object.fromEntries(kept.map((file) => [file, written.get(file)!])),
  };
  for (const file of stale) if (!Object.hasOwn(record.kept, file)) removeWithEmptyFolders(out, file);
  fs.writeFileSync(inOut(RECORD_PATH), JSON.stringify(record));
}

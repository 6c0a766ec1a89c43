// Tells the files that `orrery build` wrote into a folder from those that the user keeps there.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { SETTINGS_PATH } from '../../protocol/deployment.ts';
import { storedExample, storedLesson } from '../../project/stored/addresses.ts';
import { TUTORIAL_INDEX, tutorialFile } from '../../project/tutorial/catalog.ts';
import { readLoosely } from '../../headless/text.ts';
import { unlessThrown } from '../../protocol/unless-thrown.ts';
import { FUNCTION_FILES, FUNCTION_MARK } from './cloudflare-packs.ts';
import { encodings } from './compress.ts';

export const RECORD_PATH = '__orrery/written.json';

/** Maps paths to digests. The digest is empty for a file of a release that recorded none. */
type Digests = Record<string, string>;

export interface BuildRecord {
  files: Digests;
  /** The files of the build before, which tabs that were open then may still ask for. */
  kept: Digests;
}

export const digestOf = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex').slice(0, 16);

/** Git may have checked the file out with the line endings of Windows, which is nobody's edit. */
export function isAsWritten(file: string, digest: string): boolean {
  if (!digest) return true;
  const bytes = fs.readFileSync(file);
  const withLineFeeds = () => Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1');
  return digestOf(bytes) === digest || digestOf(withLineFeeds()) === digest;
}

/** What the releases that kept no record wrote under fixed names. This list never changes. */
const FIXED_NAMES = [
  /^(_headers|licenses\.txt|(app-files|custom-elements)\.json|(embed|index|node|tutorial)\.html)$/,
  /^(app-worker|orrery|service-worker)\.js$/,
  /^(examples|tutorials)\/index\.json$/,
  /^editor\/(prettier|typescript)\/(worker\.js|astro(2tsx)?\.wasm)$/,
  /^editor\/types\/(astro|integrations|lit|nanostores|node|preact|react|solid|svelte|vite|vue)\.json$/,
  /^__orrery\/(host\.html|(engine|settings|shipped\/(catalog|dependencies))\.json)$/,
  /^__orrery\/(assets|grammars|libraries|packs|shipped\/files)\/.+\.(js|json|wasm|css|bin)$/,
];

/** Each folder of hashed files, and the file from which all of them can be reached. */
const HASHED_FOLDERS = {
  assets: 'app-files.json',
  embed: 'orrery.js',
  'editor/prettier': 'editor/prettier/worker.js',
};

const readJson = (file: string) => unlessThrown(() => JSON.parse(readLoosely(file)));

/** Works out what a build without a record wrote, from its own indexes and imports. */
function unrecordedFiles(out: string, present: Set<string>): string[] {
  const text = (file: string) => (present.has(file) ? readLoosely(path.join(out, file)) : '');
  const json = (file: string) => (present.has(file) ? readJson(path.join(out, file)) : undefined);
  const column = (list: unknown, key: string) => (Array.isArray(list) ? list.map((row) => String(row?.[key])) : []);

  const hashed = Object.entries(HASHED_FOLDERS).flatMap(([folder, entry]) => {
    const reached = new Set([entry]);
    for (const file of reached) {
      for (const [, name] of text(file).matchAll(/[/"'`]([\w.-]+-[\w-]{8}\.\w+)(?=["'`])/g)) {
        reached.add(`${folder}/${name}`);
      }
      // The app's list is complete, so its files need not be read.
      if (file.endsWith('.json')) break;
    }
    return [...reached];
  });
  const examples = column(json('examples/index.json'), 'name').flatMap((name) => [
    `examples/${name}.json`,
    storedExample(name),
  ]);
  const tutorials = column(json(TUTORIAL_INDEX), 'name').flatMap((name) => [
    tutorialFile(name),
    ...column(json(tutorialFile(name))?.lessons, 'id').map((id) => storedLesson(name, id)),
  ]);
  return [
    ...[...present].filter((file) => FIXED_NAMES.some((pattern) => pattern.test(file))),
    ...hashed,
    ...examples,
    ...tutorials,
    ...(text(FUNCTION_FILES[0]).startsWith(FUNCTION_MARK) ? FUNCTION_FILES : []),
  ].flatMap((file) => [file, ...encodings.map(({ suffix }) => file + suffix)]);
}

/** `present` lists the files in `out`. Only those are returned, so a damaged record cannot lead out of the folder. */
export function earlierBuild(out: string, present: Set<string>): BuildRecord {
  const stillThere = (entries: [string, unknown][]) =>
    Object.fromEntries(entries.filter(([file]) => present.has(file)).map(([file, digest]) => [file, String(digest)]));
  const { files, kept } = readJson(path.join(out, RECORD_PATH)) ?? {};
  if (files && kept) return { files: stillThere(Object.entries(files)), kept: stillThere(Object.entries(kept)) };
  const unrecorded = present.has(SETTINGS_PATH) ? unrecordedFiles(out, present) : [];
  return { files: stillThere(unrecorded.map((file) => [file, ''])), kept: {} };
}

// The zip that holds all of a user's projects. docs/internals/formats.md describes it.
import { strToU8, zipSync } from 'fflate';
import type { Files } from '../../protocol/files.ts';
import { checkTotals, inMegabytes, limits } from '../../protocol/limits.ts';
import { JsonGauge } from '../json-gauge.ts';
import { projectFromJson, projectToJson } from '../project.ts';
import { releaseDetails, ORIGIN_KINDS, titleOf, type Origin, type ProjectDetails } from '../saved-project.ts';
import type { Entry } from './entries.ts';
import { safeForDisk } from './safe-files.ts';
import { zipEntries } from './zip-entries.ts';

const VERSION = 1;
const MANIFEST = 'orrery-projects.json';
const MOST_PROJECTS = 2000;
const MOST_BYTES = 1024 ** 3;
/** Base64 and escapes make a project's JSON larger than its files. `JsonGauge` then applies the exact limits. */
const MOST_JSON_BYTES = 2.2 * limits.projectBytes;

export interface BackedUpProject {
  files: Files;
  details: ProjectDetails;
  updated: number;
}

function checkSize(projects: number, bytes: number): void {
  if (projects > MOST_PROJECTS) throw new RangeError('One file of projects holds at most 2,000 of them.');
  if (bytes > MOST_BYTES) throw new RangeError(`One file of projects holds at most ${inMegabytes(MOST_BYTES)}.`);
}

/** `notes` is told what was left out. */
export async function writeBackup(
  projects: AsyncIterable<BackedUpProject> | BackedUpProject[],
  notes: string[] = [],
): Promise<File> {
  const entries: Record<string, Uint8Array> = { [MANIFEST]: strToU8(JSON.stringify({ version: VERSION })) };
  let [count, bytes] = [0, 0];
  for await (const { files, details, updated } of projects) {
    const { tabs, origin } = details;
    const leftOut: string[] = [];
    const project = { ...details, files: safeForDisk(files, leftOut) };
    notes.push(...leftOut.map((note) => `In “${titleOf(details)}”, ${note}`));
    const json = strToU8(JSON.stringify({ ...projectToJson(project), tabs, origin, updated }));
    checkSize(++count, (bytes += json.length));
    entries[`projects/${count}.json`] = json;
  }
  const zip = zipSync(entries, { level: 3 }) as Uint8Array<ArrayBuffer>;
  return new File([zip], `orrery-projects-${new Date().toISOString().slice(0, 10)}.zip`, { type: 'application/zip' });
}

async function readJson({ size, read }: Entry): Promise<Record<string, unknown>> {
  if (size > MOST_JSON_BYTES) checkTotals(0, Infinity);
  const bytes = await read();
  new JsonGauge().push(bytes);
  try {
    return Object(JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes)));
  } catch (cause) {
    throw new Error('it is not JSON.', { cause });
  }
}

function originOf(json: unknown): Origin {
  const { kind, name, query } = Object(json);
  if (!ORIGIN_KINDS.includes(kind)) return { kind: 'import' };
  return {
    kind,
    ...(typeof name === 'string' && { name }),
    ...(typeof query === 'string' && query.startsWith('?') && { query }),
  };
}

async function readBackedUp(entry: Entry): Promise<BackedUpProject> {
  const json = await readJson(entry);
  const { files, ...settings } = projectFromJson(json);
  const { tabs, origin, updated } = json;
  const isFile = (path: unknown) => typeof path === 'string' && Object.hasOwn(files, path);
  return {
    files,
    // Anyone may have written the zip, so its projects are trusted no more than a link is.
    details: {
      ...settings,
      ...releaseDetails(settings.astro),
      ...(Array.isArray(tabs) && { tabs: [...new Set<string>(tabs.filter(isFile))] }),
      origin: originOf(origin),
      trusted: false,
    },
    updated: typeof updated === 'number' && updated >= 0 ? Math.min(updated, Date.now()) : Date.now(),
  };
}

export interface BackupEntry {
  /** Its path in the zip. */
  path: string;
  /** Rejects if this project is damaged or past a limit. The others can still be read. */
  read(): Promise<BackedUpProject>;
}

/** Lists the projects in a zip without reading them. Resolves to nothing if it is some other zip. */
export async function openBackup(zip: File): Promise<BackupEntry[] | undefined> {
  const all = await zipEntries(zip, []);
  const manifest = all.find(({ path }) => path === MANIFEST);
  if (!manifest) return undefined;
  const { version } = await readJson(manifest).catch(() => ({ version: undefined }));
  if (typeof version === 'number' && version > VERSION) {
    throw new Error(`${zip.name} was made by a newer version of Orrery. Reload the page, and try again.`);
  }
  if (version !== VERSION) throw new Error(`${zip.name} is damaged: its ${MANIFEST} names no version.`);
  const entries = all.filter(({ path }) => /^projects\/[^/]+\.json$/.test(path));
  checkSize(
    entries.length,
    entries.reduce((sum, { size }) => sum + size, 0),
  );
  return entries.map((entry) => ({ path: entry.path, read: () => readBackedUp(entry) }));
}

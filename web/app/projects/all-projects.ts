// Exports every saved project as one zip, and imports such a zip.
import { openBackup, writeBackup, type BackedUpProject } from '../../../project/archive/backup.ts';
import { safeForDisk } from '../../../project/archive/safe-files.ts';
import { changesBetween } from '../../../project/changes.ts';
import { settingsOf } from '../../../project/project.ts';
import { addProject, listProjects, readProject } from '../../storage/database.ts';
import { loadProject } from '../../storage/library.ts';
import { askToPersist } from '../../storage/persistence.ts';
import { randomId, titleOf, type ProjectRecord } from '../../../project/saved-project.ts';
import { saveFile } from '../../ui/save-file.ts';
import { count } from '../../../project/wording.ts';
import { shell } from '../state/shell.ts';

const MOST_FAULTS = 4;

/** The projects that the user has edited or imported. */
const ownProjects = async () => (await listProjects()).filter(({ source }) => !source);

/** The open project is taken from the editor, because a full disk may have kept its last edits from being saved. */
async function* everyProject(): AsyncGenerator<BackedUpProject> {
  const { session } = shell;
  const open = session?.autosave.edited ? session : undefined;
  const records = await ownProjects();
  if (open) {
    const { files, ...settings } = open.workspace.project;
    const { updated = Date.now() } = records.find(({ id }) => id === open.autosave.id) ?? {};
    yield { files, details: { ...settings, tabs: open.workspace.tabs, origin: open.origin }, updated };
  }
  for (const record of records) {
    if (record.id === open?.autosave.id) continue;
    const saved = await loadProject(record.id);
    if (!saved) throw new Error(`Nothing was exported, because “${titleOf(record)}” could not be read. Try again.`);
    yield { ...saved, updated: record.updated };
  }
}

export async function exportAllProjects(): Promise<string> {
  const notes: string[] = [];
  const zip = await writeBackup(everyProject(), notes);
  saveFile(zip);
  return [`Your projects are in ${zip.name}.`, ...notes].join('\n');
}

/** The file in the editor and the page in the preview do not make a project a different one. */
const identityOf = (details: BackedUpProject['details']) =>
  JSON.stringify(settingsOf({ ...details, open: undefined, path: undefined }));

async function findTwin({ files, details }: BackedUpProject, records: Set<ProjectRecord>) {
  for (const record of records) {
    const saved = identityOf(record) === identityOf(details) && (await readProject(record.id));
    if (saved && !Object.keys(changesBetween(safeForDisk(saved.files), safeForDisk(files))).length) return record;
  }
}

export interface Imported {
  summary: string;
  /** Whether a project was left out. */
  hasFaults: boolean;
}

/** Adds each project under a new id, so that none is overwritten. Resolves to nothing if it is some other zip. */
export async function importAllProjects(zip: File, onProgress: (text: string) => void): Promise<Imported | undefined> {
  const entries = await openBackup(zip);
  if (!entries) return undefined;
  const unmatched = new Set(await ownProjects());
  const faults: string[] = [];
  let [added, known] = [0, 0];
  for (const [index, { path, read }] of entries.entries()) {
    onProgress(`Importing ${index + 1} of ${entries.length}`);
    try {
      const project = await read();
      const twin = await findTwin(project, unmatched);
      if (twin) {
        unmatched.delete(twin);
        known++;
      } else {
        await addProject({ ...project.details, id: randomId(), updated: project.updated }, project.files);
        added++;
      }
    } catch (error) {
      const { name, message } = error as Error;
      faults.push(
        `${path} was left out: ${name === 'QuotaExceededError' ? 'the browser’s storage is full.' : message}`,
      );
    }
  }
  if (added) void askToPersist();
  const lines = [
    `Imported ${count(added, 'project')}.${known ? ` ${known} ${known === 1 ? 'was' : 'were'} here already.` : ''}`,
    ...faults.slice(0, MOST_FAULTS),
    ...(faults.length > MOST_FAULTS ? [`…and ${faults.length - MOST_FAULTS} more.`] : []),
  ];
  return { summary: lines.join('\n'), hasFaults: faults.length > 0 };
}

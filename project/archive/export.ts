import { strToU8, zipSync } from 'fflate';
import type { Files } from '../../protocol/files.ts';
import type { Project } from '../project.ts';
import { runnableFiles, slugOf } from './runnable.ts';
import { safeForDisk } from './safe-files.ts';

/** A zip of one folder, in which `npm install && npm run dev` works. `notes` is told what was left out. */
export const exportProject = (project: Project, notes?: string[]): File =>
  zipFolder(slugOf(project), runnableFiles(project, notes), notes);

export function zipFolder(name: string, files: Files, notes?: string[]): File {
  const entries = Object.entries(safeForDisk(files, notes)).map(([path, content]) => [
    `${name}/${path}`,
    // Binary files are mostly images and fonts, which are compressed already.
    typeof content === 'string' ? strToU8(content) : [content, { level: 0 }],
  ]);
  const zip = zipSync(Object.fromEntries(entries)) as Uint8Array<ArrayBuffer>;
  return new File([zip], `${name}.zip`, { type: 'application/zip' });
}

import { strToU8, zipSync } from 'fflate';
import type { Files } from '../../../protocol/files.ts';
import type { Project } from '../project.ts';
import { runnableFiles, slugOf } from './runnable.ts';

/** A zip of one folder, in which `npm install && npm run dev` works. */
export const exportProject = (project: Project): File => zipFolder(slugOf(project), runnableFiles(project));

export function zipFolder(name: string, files: Files): File {
  const entries = Object.entries(files).map(([path, content]) => [
    `${name}/${path}`,
    // Binary files are mostly images and fonts, which are compressed already.
    typeof content === 'string' ? strToU8(content) : [content, { level: 0 }],
  ]);
  const zip = zipSync(Object.fromEntries(entries)) as Uint8Array<ArrayBuffer>;
  return new File([zip], `${name}.zip`, { type: 'application/zip' });
}

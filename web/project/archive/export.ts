import { strToU8, zipSync } from 'fflate';
import type { Project } from '../project.ts';
import { runnableFiles, slugOf } from './runnable.ts';

/** A zip of one folder, in which `npm install && npm run dev` works. */
export function exportProject(project: Project): File {
  const name = slugOf(project);
  const entries = Object.entries(runnableFiles(project)).map(([path, content]) => [
    `${name}/${path}`,
    // Binary files are mostly images and fonts, which are compressed already.
    typeof content === 'string' ? strToU8(content) : [content, { level: 0 }],
  ]);
  const zip = zipSync(Object.fromEntries(entries)) as Uint8Array<ArrayBuffer>;
  return new File([zip], `${name}.zip`, { type: 'application/zip' });
}

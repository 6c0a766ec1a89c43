import fs from 'node:fs';
import path from 'node:path';
import { checkTotals } from '../protocol/limits.ts';
import { isClutter, readEntries, usableEntries, type Entry } from '../project/archive/entries.ts';
import type { Project } from '../project/project.ts';
import { gitIgnoreTest } from './git-ignore.ts';
import { isInside } from './paths.ts';

function listFiles(root: string, notes: string[]): Entry[] {
  const entries: Entry[] = [];
  const isIgnored = gitIgnoreTest(root);
  function visit(folder: string, ancestors: string[]): void {
    for (const name of fs.readdirSync(folder).sort()) {
      if (isClutter(name)) continue;
      const file = path.join(folder, name);
      const real = fs.existsSync(file) ? fs.realpathSync(file) : undefined;
      const stats = real === undefined ? undefined : fs.statSync(real);
      if (isIgnored(file, stats?.isDirectory() ?? false)) continue;

      const relative = path.relative(root, file).replaceAll(path.sep, '/').normalize('NFC');
      if (!real || !isInside(root, real) || ancestors.includes(real)) {
        notes.push(`${relative} was left out: it is a link that leads out of the project, in a circle or nowhere.`);
      } else if (stats?.isDirectory()) {
        visit(file, [...ancestors, real]);
      } else if (stats?.isFile()) {
        entries.push({ path: relative, size: stats.size, read: () => fs.promises.readFile(real) });
        checkTotals(entries.length, 0);
      }
    }
  }
  visit(root, [root]);
  return entries;
}

/**
 * Reads a project from a folder, leaving out `node_modules` and what git ignores. `notes` tells the user about files
 * that were converted, or left out for another reason.
 */
export async function readProject(folder: string): Promise<{ project: Project; notes: string[] }> {
  if (!fs.existsSync(folder)) throw new Error(`There is no folder ${folder}.`);
  if (!fs.statSync(folder).isDirectory()) throw new Error(`${folder} is a file, not a folder.`);
  const root = fs.realpathSync(folder);
  const notes: string[] = [];
  const files = await readEntries(usableEntries(listFiles(root, notes), notes), notes);
  if (!Object.keys(files).length) throw new Error([`There are no project files in ${folder}.`, ...notes].join(' '));
  return { project: { files, title: path.basename(root) }, notes };
}

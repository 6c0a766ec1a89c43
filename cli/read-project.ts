import fs from 'node:fs';
import path from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { checkTotals } from '../protocol/limits.ts';
import { ASTRO_VERSION } from '../protocol/sandbox.ts';
import { isClutter, readEntries, usableEntries, type Entry } from '../web/project/archive/entries.ts';
import type { Project } from '../web/project/project.ts';
import { isInside } from './paths.ts';

interface Rules {
  /** The folder that the patterns start from. */
  base: string;
  patterns: Ignore;
}

function readRules(base: string, file = '.gitignore'): Rules[] {
  const stats = fs.existsSync(path.join(base, file)) && fs.statSync(path.join(base, file));
  if (!stats || !stats.isFile()) return [];
  return [{ base, patterns: ignore({ ignorecase: false }).add(fs.readFileSync(path.join(base, file), 'utf8')) }];
}

/** As in git, the rules nearest to a file have the last word. */
function isIgnored(file: string, isFolder: boolean, rules: Rules[]): boolean {
  for (const { base, patterns } of rules.toReversed()) {
    const name = path.relative(base, file).replaceAll(path.sep, '/') + (isFolder ? '/' : '');
    const { ignored, unignored } = patterns.test(name);
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** The rules that the repository around a folder has for it. */
function inheritedRules(root: string): Rules[] {
  const rules: Rules[] = [];
  let folder = root;
  while (!fs.existsSync(path.join(folder, '.git'))) {
    if (folder === path.dirname(folder)) return [];
    folder = path.dirname(folder);
    rules.unshift(...readRules(folder));
  }
  rules.unshift(...readRules(folder, '.git/info/exclude'));
  // A folder that was asked for by name is wanted, even where it is ignored as a whole.
  return rules.filter((rule) => rule.base === root || !isIgnored(root, true, [rule]));
}

function listFiles(root: string, notes: string[]): Entry[] {
  const entries: Entry[] = [];
  function visit(folder: string, outer: Rules[], ancestors: string[]): void {
    const rules = [...outer, ...readRules(folder)];
    for (const name of fs.readdirSync(folder).sort()) {
      if (isClutter(name)) continue;
      const file = path.join(folder, name);
      const real = fs.existsSync(file) ? fs.realpathSync(file) : undefined;
      const stats = real === undefined ? undefined : fs.statSync(real);
      if (isIgnored(file, stats?.isDirectory() ?? false, rules)) continue;

      const relative = path.relative(root, file).replaceAll(path.sep, '/').normalize('NFC');
      if (!real || !isInside(root, real) || ancestors.includes(real)) {
        notes.push(`${relative} was left out: it is a link that leads out of the project, in a circle or nowhere.`);
      } else if (stats?.isDirectory()) {
        visit(file, rules, [...ancestors, real]);
      } else if (stats?.isFile()) {
        entries.push({ path: relative, size: stats.size, read: () => fs.promises.readFile(real) });
        checkTotals(entries.length, 0);
      }
    }
  }
  visit(root, inheritedRules(root), [root]);
  return entries;
}

/** Reads a folder without `node_modules` and what git ignores. `notes` name the files converted or left out. */
export async function readProject(folder: string): Promise<{ project: Project; notes: string[] }> {
  if (!fs.existsSync(folder)) throw new Error(`There is no folder ${folder}.`);
  if (!fs.statSync(folder).isDirectory()) throw new Error(`${folder} is a file, not a folder.`);
  const root = fs.realpathSync(folder);
  const notes: string[] = [];
  const files = await readEntries(usableEntries(listFiles(root, notes), notes), notes);
  if (!Object.keys(files).length) throw new Error([`There are no project files in ${folder}.`, ...notes].join(' '));
  return { project: { files, title: path.basename(root), astro: ASTRO_VERSION }, notes };
}

import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../command.ts';
import { gitIgnoreTest } from '../git-ignore.ts';

/** Something that `orrery check` can check. */
export interface Subject {
  kind: 'project' | 'tutorial' | 'markdown';
  path: string;
}

const MARKDOWN = /\.(md|mdx|markdown)$/i;
const LINK = /^[a-z][a-z\d+.-]+:\/\/|#\d+\.[\w-]/i;

function kindOfFolder(folder: string): Subject['kind'] | undefined {
  const names = fs.readdirSync(folder);
  if (names.includes('tutorial.yaml')) return 'tutorial';
  const hasConfig = names.some((name) => /^astro\.config\.\w+$/.test(name));
  if (hasConfig || fs.existsSync(path.join(folder, 'src/pages'))) return 'project';
}

function search(folder: string, isIgnored: ReturnType<typeof gitIgnoreTest>): Subject[] {
  const kind = kindOfFolder(folder);
  if (kind) return [{ kind, path: folder }];
  const entries = fs.readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  return entries.flatMap((entry): Subject[] => {
    const file = path.join(folder, entry.name);
    if (/^(\.|node_modules$)/.test(entry.name) || isIgnored(file, entry.isDirectory())) return [];
    if (entry.isDirectory()) return search(file, isIgnored);
    return entry.isFile() && MARKDOWN.test(entry.name) ? [{ kind: 'markdown', path: file }] : [];
  });
}

/** Works out what a PATH on the command line is. A folder that is neither a project nor a tutorial is searched. */
export function findSubjects(given: string): Subject[] {
  if (!fs.existsSync(given)) {
    if (!LINK.test(given)) throw new Error(`There is no file or folder ${given}.`);
    throw new UsageError(
      'A link cannot be checked, because checking runs its code on this machine. ' +
        'If you trust it, write it to a folder with "orrery unpack", and check that.',
    );
  }
  if (fs.statSync(given).isDirectory()) return search(given, gitIgnoreTest(given));
  if (MARKDOWN.test(given)) return [{ kind: 'markdown', path: given }];
  throw new Error(`${given} is not a Markdown file. To check a project or a tutorial, name its folder.`);
}

import fs from 'node:fs';
import path from 'node:path';
import { checkFile } from '../../protocol/limits.ts';
import { decodeFile } from '../../project/archive/decode-file.ts';
import { contentToJson } from '../../project/project.ts';
import type { ChangesJson } from '../../project/tutorial/format.ts';
import { gitIgnoreTest } from '../git-ignore.ts';
import { warnOnce } from '../../headless/text.ts';
import type { Mistake } from './mistakes.ts';

/** Files that tools leave in a lesson's folder, for example when the author runs Astro there. */
const LEFTOVERS = /(^|\/)(node_modules|\.git|\.DS_Store)$|^(\.astro|dist)$/;

/**
 * Reads a `start` or `solution` folder, leaving out what git ignores. The folder need not exist. `root` is the
 * tutorial's folder.
 */
export function readLessonFiles(folder: string, root: string, mistakes: Mistake[]): ChangesJson {
  const files: ChangesJson = {};
  const isIgnored = gitIgnoreTest(root);
  function read(relative: string) {
    const file = path.join(folder, relative);
    const stats = fs.lstatSync(file, { throwIfNoEntry: false });
    if (!stats || LEFTOVERS.test(relative) || isIgnored(file, stats.isDirectory())) return;
    if (stats.isDirectory()) {
      for (const name of fs.readdirSync(file).sort()) read(path.posix.join(relative, name));
      return;
    }
    try {
      if (!stats.isFile()) throw new Error('Only plain files are published, and links are not followed.');
      const bytes = fs.readFileSync(file);
      checkFile(relative, bytes);
      const { content, note } = decodeFile(relative, bytes);
      // A lesson would not work without the file, so one that cannot be decoded keeps its bytes.
      files[relative] = contentToJson(content ?? bytes);
      warnOnce(note && `${folder}: ${note.replace(' was left out: ', ' is kept as bytes: ')}`);
    } catch (error) {
      mistakes.push({ file, cause: (error as Error).message });
    }
  }
  read('');
  return files;
}

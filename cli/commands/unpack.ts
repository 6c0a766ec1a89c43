import fs from 'node:fs';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import type { Files } from '../../protocol/files.ts';
import { decodeLink, type Project } from '../../web/project/link.ts';
import { parse, printable, warn, type Command } from '../command.ts';
import { isInside } from '../paths.ts';

/**
 * Git and npm run code from these folders. The pattern also covers their other spellings on Windows, which ignores dots
 * and spaces at the end of a name, and has short names such as `git~1`.
 */
const RUN_BY_TOOLS = /(^|\/)(\.git|git~1|node_modules)[. ]*(\/|$)/i;

/** Finds the project in the input, which is either a link or a bug report with a link in it. */
function findProject(input: string): Project {
  try {
    return decodeLink(input);
  } catch (error) {
    const [longest] = input.match(/#\d+\.[\w-]+/g)?.sort((a, b) => b.length - a.length) ?? [];
    if (longest) return decodeLink(longest);
    throw error;
  }
}

/**
 * Says why a new file cannot be written at this path, or returns nothing if it can. A symbolic link along the path is
 * refused, because it might lead out of the folder.
 */
function obstacle(folder: string, name: string, files: Files): string | undefined {
  if (!isInside(folder, path.join(folder, name)) || (process.platform === 'win32' && name.includes(':'))) {
    return `${name} is not a path that this system can hold`;
  }
  const parts = name.split('/');
  for (let depth = 1; depth <= parts.length; depth++) {
    const part = parts.slice(0, depth).join('/');
    if (part !== name && Object.hasOwn(files, part)) return `${part} is both a file and a folder in the link`;
    const stats = fs.lstatSync(path.join(folder, part), { throwIfNoEntry: false });
    if (stats && part === name) return `${name} already exists`;
    if (stats && !stats.isDirectory()) return `${part} is ${stats.isSymbolicLink() ? 'a symbolic link' : 'a file'}`;
  }
}

/** Writes every file. If one cannot be written, the files and folders made so far are removed again. */
function writeAll(folder: string, files: Files): void {
  const made: string[] = [];
  try {
    for (const [name, content] of Object.entries(files)) {
      const file = path.join(folder, name);
      const parents = [];
      for (let parent = path.dirname(file); !fs.existsSync(parent); parent = path.dirname(parent)) parents.push(parent);
      for (const parent of parents.reverse()) {
        fs.mkdirSync(parent);
        made.push(parent);
      }
      const handle = fs.openSync(file, 'wx');
      made.push(file);
      try {
        fs.writeFileSync(handle, content);
      } finally {
        fs.closeSync(handle);
      }
    }
  } catch (cause) {
    for (const entry of made.reverse()) fs.rmSync(entry, { recursive: true, force: true });
    throw new Error(`Nothing was written. ${(cause as Error).message}`, { cause });
  }
}

export const unpack: Command = {
  usage: 'LINK DIR',
  summary: 'Write the files of a link into DIR',
  details: `Nothing is overwritten, and nothing is written outside DIR: if one file cannot be written, none is.
Put the link in quotes. With - as LINK, a link or a whole bug report is read from standard input.`,

  async run(args) {
    const [link, folder] = parse(args, ['LINK', 'DIR'], {}).positionals;
    const { files } = findProject(link === '-' ? await text(process.stdin) : link);
    if (fs.existsSync(folder) && !fs.statSync(folder).isDirectory()) throw new Error(`${folder} is not a folder.`);

    for (const name of Object.keys(files).filter((name) => RUN_BY_TOOLS.test(name))) {
      warn(`${name} was left out: tools run what .git and node_modules hold.`);
      delete files[name];
    }
    const names = Object.keys(files);
    const obstacles = new Set(names.flatMap((name) => obstacle(folder, name, files) ?? []));
    if (obstacles.size) throw new Error([`Nothing was written to ${folder}:`, ...obstacles].join('\n  '));
    writeAll(path.resolve(folder), files);
    console.log(`Wrote ${names.length} ${names.length === 1 ? 'file' : 'files'} to ${printable(folder)}`);
  },
};

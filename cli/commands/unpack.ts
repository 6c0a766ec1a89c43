import fs from 'node:fs';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { printable, warn } from '../../headless/text.ts';
import type { FileContent, Files } from '../../protocol/files.ts';
import { decodeText } from '../../project/archive/decode-file.ts';
import { runnableFiles } from '../../project/archive/runnable.ts';
import { leadsThrough, safeForDisk } from '../../project/archive/safe-files.ts';
import { decodeLink, type Project } from '../../project/link.ts';
import { withInstallableLock } from '../../project/partial-locks/npm-10.ts';
import { fitsDeclared } from '../../project/releases/link-release.ts';
import { declaredRelease, lockedRelease } from '../../project/releases/named-release.ts';
import { inspectBugReport } from '../../project/report/read-report.ts';
import { count, listed } from '../../project/wording.ts';
import { parse, type Command } from '../command.ts';
import { isInside } from '../paths.ts';

/** The source is `-` for standard input, a link, or a file's name. */
async function readSource(source: string): Promise<Project> {
  if (source === '-') return decodeProject('Standard input', await buffer(process.stdin));
  if (fs.existsSync(source) && !fs.statSync(source).isDirectory())
    return decodeProject(source, fs.readFileSync(source));
  if (/#|^\d+\./.test(source) || URL.canParse(source)) return findProject(source);
  throw new Error(`${source} is neither a link nor a file.`);
}

/** A link is ASCII, so text in an unknown code page is refused only if the project depends on the rest of it. */
function decodeProject(name: string, bytes: Uint8Array): Project {
  const { text, doubt, fault } = decodeText(bytes);
  if (!text.trim()) throw new Error(`${name} is empty.`);
  if (doubt) warn(`${name} ${doubt}`);
  if (!fault) return findProject(text, Boolean(doubt));
  const project = text.includes('\0') ? undefined : findProject(text, true);
  const isWhole = (part: FileContent) => typeof part !== 'string' || !part.includes('\ufffd');
  if (project && Object.entries(project.files).flat().every(isWhole)) return project;
  throw new Error(`${name} ${fault}`);
}

/** Finds the project in the input, which is a bug report, a link, or other text with a link in it. */
function findProject(input: string, isGuessed = false): Project {
  const report = inspectBugReport(input, isGuessed);
  if (report?.missing) warn(`The report lacks ${count(report.missing, 'file')} of the project, and names them.`);
  if (report?.edited.length)
    warn(`The report's text and its link differ in ${listed(report.edited)}. The text counts.`);
  if (report) return report.project;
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

/** A project without a package.json gets the one that its zip would have, unless the folder has its own. */
function filesToWrite(project: Project, folder: string): Files {
  const hasManifest = Object.hasOwn(project.files, 'package.json') || fs.existsSync(path.join(folder, 'package.json'));
  const notes: string[] = [];
  const files = { ...safeForDisk(hasManifest ? withInstallableLock(project.files) : runnableFiles(project), notes) };
  // The folder may be a project that is installed already, whose packages these would join.
  for (const name of Object.keys(files).filter((name) => leadsThrough(name, 'node_modules'))) {
    notes.push(`${name} was left out: tools run what node_modules holds.`);
    delete files[name];
  }
  notes.forEach(warn);
  return files;
}

/** The release that ran is a setting of the link, which npm does not see. */
function warnOfRelease({ files, astro }: Project): void {
  const declared = declaredRelease(files);
  if (!astro || !declared) return;
  const locked = lockedRelease(files);
  const isPinned = declared === astro || (locked === astro && fitsDeclared(astro, declared));
  if (!isPinned)
    warn(`The project ran on Astro ${astro}, and npm may choose another release. Name it in package.json.`);
}

export const unpack: Command = {
  usage: 'LINK|FILE DIR',
  summary: 'Write the files of a link or a bug report into DIR',
  details: `Nothing is overwritten, and nothing is written outside DIR: if one file cannot be written, none is.
Put a link in quotes. FILE holds a link, or a bug report with any text around it. With -, standard input is read.`,

  async run(args) {
    const [source, folder] = parse(args, ['LINK', 'DIR'], {}).positionals;
    const project = await readSource(source);
    if (fs.existsSync(folder) && !fs.statSync(folder).isDirectory()) throw new Error(`${folder} is not a folder.`);

    const files = filesToWrite(project, folder);
    const names = Object.keys(files);
    const obstacles = new Set(names.flatMap((name) => obstacle(folder, name, files) ?? []));
    if (obstacles.size) throw new Error([`Nothing was written to ${folder}:`, ...obstacles].join('\n  '));
    writeAll(path.resolve(folder), files);
    console.log(`Wrote ${count(names.length, 'file')} to ${printable(folder)}`);
    warnOfRelease(project);
  },
};

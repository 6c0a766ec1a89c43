import fs from 'node:fs';
import path from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { decodeText } from '../project/archive/decode-file.ts';
import { warnOnce } from '../headless/text.ts';

interface Rules {
  /** The folder that the patterns are relative to. */
  base: string;
  patterns: Ignore;
}

/** A pattern that is misread lets a private file through, while a comment may be in any code page. */
function readPatterns(file: string): string[] {
  const { text, doubt, fault } = decodeText(fs.readFileSync(file));
  const lines = text.split(/\r\n?|\n/);
  const trouble = doubt ?? fault;
  if (trouble && lines.some((line) => /^(?!#).*[^ -~\t]/.test(line))) warnOnce(`${file} ${trouble}`);
  return lines;
}

function readRules(base: string, name = '.gitignore'): Rules[] {
  const file = path.join(base, name);
  if (!fs.existsSync(file) || !fs.statSync(file).isFile()) return [];
  return [{ base, patterns: ignore({ ignorecase: false }).add(readPatterns(file)) }];
}

/** As in git, the rules in the folder nearest to a file override those further up. */
function matches(file: string, isFolder: boolean, rules: Rules[]): boolean {
  for (const { base, patterns } of rules.toReversed()) {
    const name = path.relative(base, file).replaceAll(path.sep, '/') + (isFolder ? '/' : '');
    const { ignored, unignored } = patterns.test(name);
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** Collects the rules that apply to a folder from the repository around it, if there is one. */
function inheritedRules(root: string): Rules[] {
  const rules: Rules[] = [];
  let folder = root;
  while (!fs.existsSync(path.join(folder, '.git'))) {
    if (folder === path.dirname(folder)) return [];
    folder = path.dirname(folder);
    rules.unshift(...readRules(folder));
  }
  rules.unshift(...readRules(folder, '.git/info/exclude'));
  // The user named this folder, so rules that would ignore the whole of it are dropped.
  return rules.filter((rule) => rule.base === root || !matches(root, true, [rule]));
}

/**
 * Returns a function that says whether git ignores a file or folder under `root`. It works without a repository, and
 * without git being installed.
 */
export function gitIgnoreTest(root: string): (file: string, isFolder: boolean) => boolean {
  const top = path.resolve(root);
  const known = new Map([[top, [...inheritedRules(top), ...readRules(top)]]]);
  function rulesIn(folder: string): Rules[] {
    if (!known.has(folder)) known.set(folder, [...rulesIn(path.dirname(folder)), ...readRules(folder)]);
    return known.get(folder)!;
  }
  return (file, isFolder) => matches(path.resolve(file), isFolder, rulesIn(path.dirname(path.resolve(file))));
}

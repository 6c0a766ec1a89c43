// The files in which Tailwind looks for class names.
import ignore from 'ignore';
import { join } from 'pathe';
import picomatch from 'picomatch/posix';
import type { FileSystem } from '../../../core/files/file-system.ts';
import { ROOT, absolutePath, isProjectPath, projectPath } from '../../../core/files/paths.ts';

export interface SourcePattern {
  base: string;
  pattern: string;
  negated?: boolean;
}

export interface Sources {
  includes(path: string): boolean;
  list(): Set<string>;
}

const NEVER_DETECTED =
  /\.(css|less|s[ac]ss|styl|lockb?|log|a?png|jpe?g|gif|webp|avif|ico|tiff?|woff2?|[ot]tf|eot|mp[34]|webm|pdf|zip|wasm)$|\/(package-lock\.json|pnpm-lock\.yaml|\.gitignore|\.env[^/]*)$/i;

export const GITIGNORE = absolutePath('.gitignore');

/**
 * A folder is searched by the rules of Tailwind's automatic detection. A file or a glob is matched with no exclusions.
 */
function matcher({ base, pattern }: SourcePattern): { folder: string; matches(path: string): boolean } {
  const { base: stem, glob } = picomatch.scan(pattern, { unescape: true });
  const folder = (stem.startsWith('/') ? stem : join(base, stem)).replace(/\/$/, '');
  const inside = (path: string) => (path.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : '');
  if (glob && glob !== '**/*') {
    const matchesGlob = picomatch(glob, { dot: true });
    return { folder, matches: (path) => matchesGlob(inside(path)) };
  }
  const isDetected = (path: string) => !NEVER_DETECTED.test(path) && !/(^|\/)(node_modules|\.git)\//.test(inside(path));
  return { folder, matches: (path) => path === folder || (!!inside(path) && isDetected(path)) };
}

/** `root` is what `source(…)` says, and `patterns` are the `@source` rules. */
export function findSources(
  files: FileSystem,
  root: SourcePattern | 'none' | null,
  patterns: SourcePattern[],
): Sources {
  const ignored = ignore().add(files.text(GITIGNORE) ?? '');
  const detected = root === 'none' ? [] : [matcher(root ?? { base: ROOT, pattern: '**/*' })];
  const rules = patterns.map((pattern) => ({ ...matcher(pattern), negated: pattern.negated }));
  function includes(path: string): boolean {
    const rule = rules.findLast(({ matches }) => matches(path));
    if (rule) return !rule.negated;
    return (
      detected.some(({ matches }) => matches(path)) && !(isProjectPath(path) && ignored.ignores(projectPath(path)))
    );
  }
  const filesOf = ({ folder }: { folder: string }) => (files.isFile(folder) ? [folder] : [...files.walk(folder)]);
  return { includes, list: () => new Set([...detected, ...rules].flatMap(filesOf).filter(includes)) };
}

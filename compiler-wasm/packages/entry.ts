// Finds the file of a package that an import refers to. Everything here is synchronous, because `require` is.
import { join } from 'pathe';
import { resolve as resolveMapped } from 'resolve.exports';
import type { Side } from '../../protocol/reports.ts';
import type { FileSystem } from '../core/files/file-system.ts';
import { findFile } from '../core/graph/find-file.ts';
import { needsNativeCode, notExported } from './errors.ts';
import { isFileSpecifier } from './folders.ts';
import { readManifest } from './manifest.ts';
import { hasNativeCode } from './native-code.ts';

export interface Target {
  files: FileSystem;
  side: Side;
  kind: 'import' | 'require';
  isProduction: boolean;
  /** More export conditions, such as a stylesheet's `sass`. */
  conditions?: string[];
}

/** The module that a `false` in a `browser` field resolves to. */
const EMPTY_MODULE = 'orrery:builtin?empty';

const CONDITIONS = {
  // Neither `browser`, whose builds use `document`, nor `node`, whose builds use Node's APIs. A worker has neither.
  server: ['worker', 'astro', 'svelte', 'solid'],
  browser: ['browser', 'module', 'astro', 'svelte', 'solid'],
};

const USES_NODE_ALONE =
  /(require\(|from|import)\s*['"](node:)?(https?|http2|net|tls|dns|zlib|child_process|worker_threads|undici)['"]/;

function mainFields({ side, kind }: Target): string[] {
  if (side === 'server') return ['svelte', 'main', 'module'];
  return kind === 'require' ? ['browser', 'main', 'module'] : ['svelte', 'browser', 'module', 'jsnext:main', 'main'];
}

/** Finds a file, whose extension may be omitted, or a folder's main file. */
export function findEntry(path: string, target: Target): string | undefined {
  const stem = path.replace(/\/$/, '');
  const asFile = (base: string) => ['', '.js', '.json', '.node'].map((end) => base + end).find(target.files.isFile);
  const asIndex = (base: string) =>
    target.kind === 'require'
      ? (asFile(`${base}/index`) ?? findFile(target.files, base))
      : findFile(target.files, base);
  const manifest = readManifest(target.files, stem);
  const mains = mainFields(target).flatMap((field) =>
    typeof manifest[field] === 'string' ? join(stem, manifest[field]).replace(/\/$/, '') : [],
  );
  return (
    (path.endsWith('/') ? undefined : asFile(stem)) ??
    mains.map((main) => asFile(main) ?? asIndex(main)).find(Boolean) ??
    asIndex(stem)
  );
}

/** What `exports` or `imports` gives for a subpath or a `#name`: a relative path, or another package. */
export function mapped(folder: string, key: string, target: Target): string | undefined {
  const { side, kind, isProduction } = target;
  const common = [isProduction ? 'production' : 'development', ...(target.conditions ?? [])];
  const [own, other] = kind === 'require' ? ['require', 'import'] : ['import', 'require'];
  // If a package has no export for this side or this kind of import, one of its other exports may still work.
  for (const extra of [[own], [own, 'node'], [own, 'browser'], [other, 'node', 'browser', 'style']]) {
    try {
      const conditions = [...CONDITIONS[side], ...common, ...extra];
      const found = resolveMapped({ ...readManifest(target.files, folder), name: '' }, key, {
        unsafe: true,
        conditions,
      });
      if (found) return found[0];
    } catch {
      // `resolveMapped` throws when nothing matches.
    }
  }
}

/** What a package's `browser` field puts in place of one of its files, or of a package that it imports. */
export function browserSwap(folder: string, original: string, target: Target): string | undefined {
  const { browser } = readManifest(target.files, folder);
  if (!browser || typeof browser !== 'object') return undefined;
  const isFile = original.startsWith('/');
  const key = Object.keys(browser).find((key) =>
    isFile ? /[./]/.test(key) && findEntry(join(folder, key), target) === original : key === original,
  );
  if (key === undefined) return undefined;
  const swap = browser[key];
  if (!swap) return EMPTY_MODULE;
  return isFile || isFileSpecifier(swap) ? findEntry(join(folder, swap), target) : swap;
}

const WASI_BINDING = /\bfrom\s*['"][^'"]*-wasm32-wasi\w*['"]/;

const isScript = (file: string) => /\.([cm]?js|node)$/.test(file);

const needsNode = (files: FileSystem, file: string) => isScript(file) && USES_NODE_ALONE.test(files.text(file) ?? '');

/** Returns a package's file, or its `browser` replacement if there is one and this side needs it. */
export function fileForSide(folder: string, file: string, target: Target): string {
  const swap = browserSwap(folder, file, target);
  return swap && (target.side === 'browser' || needsNode(target.files, file)) ? swap : file;
}

export function entryFor(folder: string, subpath: string, target: Target): string | undefined {
  const hasExports = readManifest(target.files, folder).exports != null;
  const path = hasExports ? mapped(folder, subpath, target) : subpath === '.' ? './' : subpath;
  const file = path && findEntry(join(folder, path), target);
  return file ? fileForSide(folder, file, target) : undefined;
}

function hasBrowserBuild(files: FileSystem, folder: string): boolean {
  const { browser, exports } = readManifest(files, folder);
  return !!browser || JSON.stringify(exports ?? '').includes('"browser":');
}

export function packageEntry(folder: string, name: string, subpath: string, target: Target): string {
  const file = entryFor(folder, subpath, target);
  if (file && !isScript(file)) return file;
  const isNative = hasNativeCode(target.files, folder) || !!file?.endsWith('.node');
  const wantsPortable = isNative || (target.side === 'server' && !!file && needsNode(target.files, file));
  const portable =
    wantsPortable && hasBrowserBuild(target.files, folder) && entryFor(folder, subpath, { ...target, side: 'browser' });
  // A build that only re-exports a WASI binding needs a package that npm does not install.
  if (portable && !WASI_BINDING.test(target.files.text(portable) ?? '')) return portable;
  if (isNative) throw needsNativeCode(name);
  if (!file) throw notExported(name, subpath);
  return file;
}

// A site in a monorepo can lean on files outside its folder.
import { applyEdits, modify, parse } from 'jsonc-parser';
import type { Files } from '../../protocol/files.ts';
import { unlessThrown } from '../../protocol/unless-thrown.ts';
import { listed } from '../wording.ts';
import { DEPENDENCY_FIELDS, type Manifest } from '../packages/manifest.ts';
import { baseName, folderOf } from '../paths.ts';
import { isIn } from './sites.ts';

const LOCK = /^(package-lock\.json|pnpm-lock\.yaml|(yarn|bun)\.lock)$/;
const PNPM_WORKSPACE = /^pnpm-workspace\.yaml$/;
const MOST_SIBLINGS = 100;

function dependenciesOf(files: Files): [name: string, range: unknown][] {
  // The engine reports a package.json that cannot be read, with its line.
  const { dependencies, devDependencies } = unlessThrown(() => JSON.parse(files['package.json'] as string)) ?? {};
  return Object.entries({ ...devDependencies, ...dependencies });
}

/** The nearest file of such a name in the site's folder or one around it. */
const nearest = (paths: string[], folder: string, name: RegExp) =>
  paths
    .filter((path) => name.test(baseName(path)) && isIn(folder, folderOf(path)))
    .sort((a, b) => folderOf(b).length - folderOf(a).length)[0] as string | undefined;

/** The path of the monorepo's `pnpm-workspace.yaml`, if the site takes versions from a catalog in it. */
export function catalogFor(files: Files, paths: string[], folder: string): string | undefined {
  const path = nearest(paths, folder, PNPM_WORKSPACE);
  const isUsed = dependenciesOf(files).some(([, range]) => String(range).startsWith('catalog:'));
  return isUsed && path && folderOf(path) !== folder ? path : undefined;
}

/**
 * In npm, Yarn and Bun a plain range can mean a workspace. Outside its monorepo that would fetch whichever package has
 * the name in the registry, so an unpublished sibling is marked `workspace:*`, which fails by name.
 */
export async function withSiblingsMarked(
  files: Files,
  paths: string[],
  folder: string,
  read: (path: string) => Promise<Uint8Array>,
): Promise<Files> {
  const ranges = new Map(dependenciesOf(files).filter(([, range]) => !String(range).includes(':')));
  const hasAny = [...ranges.values()].includes('*');
  const folderNames = new Set([...ranges.keys()].map(baseName));
  const manifests = paths.filter((path) => baseName(path) === 'package.json' && !isIn(path, folder));
  const root = nearest(manifests, folder, /./);
  const siblings = manifests.filter(
    (path) => !isIn(folder, folderOf(path)) && (hasAny || folderNames.has(baseName(folderOf(path)))),
  );
  const manifestAt = (path: string): Promise<Manifest> =>
    read(path).then(
      (bytes) => Object(parse(new TextDecoder().decode(bytes))),
      () => ({}),
    );
  if (!root || !siblings.length || !(await manifestAt(root)).workspaces) return files;

  let text = String(files['package.json']);
  for (const { name = '', private: isPrivate } of await Promise.all(siblings.slice(0, MOST_SIBLINGS).map(manifestAt))) {
    if (!ranges.has(name) || !(isPrivate || ranges.get(name) === '*')) continue;
    for (const field of DEPENDENCY_FIELDS.filter((field) => parse(text)[field]?.[name] !== undefined))
      text = applyEdits(text, modify(text, [field, name], 'workspace:*', {}));
  }
  return { ...files, 'package.json': text };
}

/** Says what the site lacks now that it has been taken out of its repository. */
export function monorepoNotes(files: Files, paths: string[], folder: string): string[] {
  if (!folder) return [];
  const notes = [];
  const local = dependenciesOf(files).filter(([, range]) => /^(workspace:|(file|link):\.\.\/)/.test(String(range)));
  if (local.length) {
    const names = listed(local.map(([name]) => name));
    notes.push(
      `package.json takes ${names} from the monorepo, outside this folder. Give each a published version there.`,
    );
  }
  const lock = nearest(paths, folder, LOCK);
  if (lock && folderOf(lock) !== folder) {
    notes.push(
      `The monorepo’s ${lock} is outside this folder, so versions follow package.json. Pin those that matter there.`,
    );
  }
  return notes;
}

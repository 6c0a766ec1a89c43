import { findNodeAtLocation, parseTree } from 'jsonc-parser';
import { dirname } from 'pathe';
import { DEPENDENCY_FIELDS, type DependencyField, type Manifest } from '../../project/packages/manifest.ts';
import type { FileContent } from '../../protocol/files.ts';
import type { FileSystem } from '../core/files/file-system.ts';
import { ROOT, isPackagePath } from '../core/files/paths.ts';
import { parseJson } from '../core/problems/parse-json.ts';
import { placeAt, type Place } from '../core/problems/project-error.ts';
import { PROJECT_MANIFEST } from './folders.ts';

const parsedByFiles = new WeakMap<FileSystem, Map<string, { content: FileContent; manifest: Manifest }>>();

/** Reads a folder's `package.json`. Returns an empty object if there is none. */
export function readManifest(files: FileSystem, folder: string): Manifest {
  const file = `${folder}/package.json`;
  const content = files.read(file);
  if (content === undefined) return {};
  if (!parsedByFiles.has(files)) parsedByFiles.set(files, new Map());
  const parsed = parsedByFiles.get(files)!;
  if (parsed.get(file)?.content !== content)
    parsed.set(file, { content, manifest: Object(parseJson(files.text(file)!, file)) });
  return parsed.get(file)!.manifest;
}

/** The nearest folder above a file that has a `package.json`. */
export function scopeOf(files: FileSystem, path: string): string {
  const folder = dirname(path);
  if (!folder.startsWith(`${ROOT}/`)) return ROOT;
  return files.isFile(`${folder}/package.json`) ? folder : scopeOf(files, folder);
}

export interface Need {
  field: DependencyField;
  range: string;
}

/** Returns the dependency on `name` of the package in `folder`. `devDependencies` count only in the project's own folders. */
export function needOf(
  files: FileSystem,
  folder: string,
  name: string,
  manifest = readManifest(files, folder),
): Need | undefined {
  const field = DEPENDENCY_FIELDS.find(
    (field) => (!isPackagePath(folder) || field !== 'devDependencies') && Object.hasOwn(manifest[field] ?? {}, name),
  );
  return field && { field, range: String(manifest[field]![name]) };
}

/** Where the project's `package.json` asks for a package. */
export function placeOfNeed(files: FileSystem, name: string): Place | undefined {
  const text = files.text(PROJECT_MANIFEST) ?? '';
  const [tree, need] = [parseTree(text), needOf(files, ROOT, name)];
  const node = tree && need && findNodeAtLocation(tree, [need.field, name]);
  return node && placeAt(PROJECT_MANIFEST, text, node.offset);
}

import type { FileContent, Files } from '../protocol/files.ts';
import { checkProject } from '../protocol/limits.ts';
import { checkEngine, type RunOptions } from '../protocol/sandbox.ts';
import { fromBase64, toBase64 } from './base64.ts';

export interface Project extends RunOptions {
  files: Files;
  title?: string;
  /** The file in the editor. */
  open?: string;
  /** The page in the preview. */
  path?: string;
}

/** What a link holds, and what `src` and `?project=` point to. */
export interface ProjectJson extends Omit<Project, 'files'> {
  files: Record<string, string | { base64: string }>;
}

/**
 * The release that ran every link and saved project before they could choose one. Those without an `astro` key keep
 * running on it, so this never changes, whichever release is bundled.
 */
export const FIRST_RELEASE = '7.5.1';

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/**
 * Whether a path stays within the project's site. `//name` and `/\name` would lead to another origin. Control
 * characters are refused too, because URL parsers skip them.
 */
export const isSitePath = (path: string): boolean => /^\/(?![/\\])\P{Cc}*$/u.test(path);

/** Keeps the known settings that have a usable value other than their default. */
export function settingsOf({ title, open, path, astro, strict, mode, engine }: { [Key in keyof Project]?: unknown }) {
  const settings: Omit<Project, 'files'> = {};
  if (typeof title === 'string') settings.title = title;
  if (typeof open === 'string') settings.open = open;
  if (typeof path === 'string' && isSitePath(path)) settings.path = path;
  if (typeof astro === 'string' && astro) settings.astro = astro;
  if (strict === true) settings.strict = true;
  if (mode === 'build') settings.mode = mode;
  if (engine === 'exact') settings.engine = engine;
  return settings;
}

export const contentToJson = (content: FileContent): ProjectJson['files'][string] =>
  typeof content === 'string' ? content : { base64: toBase64(content) };

export function contentFromJson(path: string, value: unknown): FileContent {
  if (typeof value === 'string') return value;
  const bytes = isRecord(value) && typeof value.base64 === 'string' && fromBase64(value.base64);
  if (!bytes) throw new TypeError(`The content of ${path} is neither text nor { "base64": "…" }.`);
  return bytes;
}

export function projectToJson(project: Project): ProjectJson {
  const files = Object.entries(project.files).map(([path, content]) => [path, contentToJson(content)]);
  return { files: Object.fromEntries(files), ...settingsOf(project) };
}

/** Takes parsed JSON from anywhere. Throws an error that names what is wrong with it, or the limit it breaks. */
export function projectFromJson(json: unknown): Project {
  if (!isRecord(json) || !isRecord(json.files)) throw new TypeError('The project has no "files" object.');
  const files: Files = Object.fromEntries(
    Object.entries(json.files).map(([path, value]) => [path, contentFromJson(path, value)]),
  );
  checkProject(files);
  checkEngine(json.engine);
  return { files, ...settingsOf(json) };
}

// What the twins need from the engine.
import { resolve } from 'pathe';
import { asBytes } from '../../core/files/file-system.ts';
import { ROOT, isProjectPath } from '../../core/files/paths.ts';
import { once } from '../../core/once.ts';
import { makeProblem } from '../../core/problems/describe.ts';
import { ProjectError } from '../../core/problems/project-error.ts';
import type { Assets, Surroundings } from '../../core/surroundings.ts';

export type Services = Pick<Surroundings, 'files' | 'assets' | 'reporter'>;

/** As on Node, a relative path starts from the project's folder. */
export const fullPath = (path: string): string => resolve(ROOT, path);

export function readBytes({ files }: Services, path: string): Uint8Array | undefined {
  const content = files.read(fullPath(path));
  return content === undefined ? undefined : asBytes(content);
}

/** As after a write through `node:fs`, whatever imports the file sees the change. */
export function writeBytes({ files }: Services, path: string, bytes: Uint8Array): void {
  const file = fullPath(path);
  if (isProjectPath(file) && !files.changedByCode.has(file)) files.changedByCode.set(file, files.read(file));
  files.write(file, bytes);
}

/** The warning lasts as long as the site, and is listed once however often it is given. */
export function warn({ files, reporter }: Services, message: string): void {
  reporter.problems.set(`site:twins:${message}`, [makeProblem(files, 'warning', message)]);
}

export const notAvailable = (what: string, instead = 'Leave it out'): ProjectError =>
  new ProjectError(`${what} is not available in Orrery.`, {
    title: 'Native package',
    hint: `${instead}, or run the project on Node.`,
  });

const loaded = new WeakMap<Assets, Map<string, Promise<unknown>>>();

/** Loads something once for each engine, and shows the download to the user as a task. */
export function loadOnce<Value>(
  { assets, reporter }: Services,
  name: string,
  load: () => Promise<Value>,
): Promise<Value> {
  if (!loaded.has(assets)) loaded.set(assets, new Map());
  return once(loaded.get(assets)!, name, () => reporter.withTask(`Loading ${name}`, load));
}

/** Where the project lies in the file system that its code sees. */
export const ROOT = '/project';

export const absolutePath = (projectPath: string): string => `${ROOT}/${projectPath}`;

export const projectPath = (path: string): string => (path.startsWith(`${ROOT}/`) ? path.slice(ROOT.length + 1) : path);

export const isPackagePath = (path: string): boolean => path.includes('/node_modules/');

/** Whether the user wrote this file. */
export const isProjectPath = (path: string): boolean => path.startsWith(`${ROOT}/`) && !isPackagePath(path);

export const pathToUrl = (path: string): URL => new URL(`file://${path.replace(/[%?#\\]/g, encodeURIComponent)}`);

export function urlToPath(url: URL | string): string {
  const { protocol, pathname } = new URL(url);
  if (protocol !== 'file:') throw new TypeError('The URL must be of scheme file');
  return decodeURIComponent(pathname);
}

/** A module's id is a path, or the name of a virtual module, and perhaps a query. */
export function splitId(id: string): [path: string, search: string] {
  const at = id.indexOf('?');
  return at < 0 ? [id, ''] : [id.slice(0, at), id.slice(at)];
}

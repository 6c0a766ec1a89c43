import path from 'node:path';

/**
 * Says whether `file` is `folder` or lies under it. Only the paths are compared, so symbolic links are not followed.
 */
export function isInside(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}

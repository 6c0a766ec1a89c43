import path from 'node:path';

/** Whether `file` is `folder` or lies under it. Neither is looked up on disk. */
export function isInside(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}

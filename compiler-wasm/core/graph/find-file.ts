import type { FileSystem } from '../files/file-system.ts';

export const EXTENSIONS = ['.mjs', '.js', '.mts', '.ts', '.jsx', '.tsx', '.json'];

/**
 * Finds the file that a path refers to, with Vite's rules for an omitted extension, a folder, and `.js` meaning `.ts`.
 */
export function findFile(
  files: FileSystem,
  path: string,
  probed?: (candidate: string) => void,
  extensions = EXTENSIONS,
): string | undefined {
  const stem = path.replace(/\/$/, '');
  const typed = /\.[cm]?jsx?$/.test(stem) ? [stem.replace(/js(x?)$/, 'ts$1'), stem.replace(/\.js$/, '.tsx')] : [];
  const candidates = [
    stem,
    ...typed,
    ...extensions.map((end) => stem + end),
    ...extensions.map((end) => `${stem}/index${end}`),
  ];
  return candidates.find((candidate) => {
    probed?.(candidate);
    return files.isFile(candidate);
  });
}

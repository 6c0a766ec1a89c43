import * as pathe from 'pathe';
import picomatch from 'picomatch/posix.js';
import { posix as path } from '../path.ts';

const matchesGlob = (file: string, pattern: string) => picomatch(pattern)(file);

const backward = (text: string) => text.replaceAll('/', '\\');

const withBackslashes =
  (work: (...parts: string[]) => string) =>
  (...parts: string[]) =>
    backward(work(...parts));

/** pathe accepts Windows paths, but always returns forward slashes. */
const win32 = {
  sep: '\\',
  delimiter: ';',
  basename: pathe.basename,
  extname: pathe.extname,
  isAbsolute: pathe.isAbsolute,
  dirname: (file: string) => (file.includes('\\') ? backward(pathe.dirname(file)) : pathe.dirname(file)),
  join: withBackslashes(pathe.join),
  normalize: withBackslashes(pathe.normalize),
  relative: withBackslashes(pathe.relative),
  resolve: withBackslashes(pathe.resolve),
  format: (parts: Parameters<typeof pathe.format>[0]) => backward(pathe.format(parts)),
  parse(file: string) {
    const parts = pathe.parse(file);
    return { ...parts, root: backward(parts.root), dir: backward(parts.dir) };
  },
  toNamespacedPath: withBackslashes(pathe.toNamespacedPath),
  matchesGlob: (file: string, pattern: string) => matchesGlob(pathe.normalize(file), pathe.normalize(pattern)),
};

const posix = {
  ...path,
  matchesGlob,
  // Since Node 19, an extension without its dot gets one.
  format: (parts: Parameters<typeof path.format>[0]) =>
    path.format({ ...parts, ext: parts.ext?.replace(/^(?=[^.])/, '.') }),
};

Object.assign(win32, { posix, win32 });

export default Object.assign(posix, { posix, win32 });

import type { FileSystem } from '../files/file-system.ts';
import { absolutePath } from '../files/paths.ts';

export const configFile = (files: FileSystem): string | undefined =>
  ['mjs', 'js', 'ts', 'mts'].map((end) => absolutePath(`astro.config.${end}`)).find(files.isFile);

// Reads the packages of a project that is held as files, as the app and the command hold it.
import picomatch from 'picomatch';
import type { Files } from '../../protocol/files.ts';
import type { ProjectReader } from './files.ts';
import * as pnpm from './locks/pnpm.ts';
import * as yarn from './locks/yarn.ts';
import type { Manifest } from './manifest.ts';
import { readSetup, type Parsers, type Setup } from './setup.ts';

export const PARSERS: Parsers = { pnpm, yarn, glob: picomatch };

export const readerOf = (files: Files): ProjectReader => ({
  text: (path) => (typeof files[path] === 'string' ? files[path].replace(/^\uFEFF/, '') : undefined),
  paths: () => Object.keys(files).filter((path) => !/(^|\/)node_modules\//.test(path)),
});

export const manifestPath = (folder: string): string => (folder ? `${folder}/package.json` : 'package.json');

/** Throws if one of the files cannot be read. */
export function setupOf(files: Files): Setup {
  const reader = readerOf(files);
  const manifestIn = (folder: string): Manifest => Object(JSON.parse(reader.text(manifestPath(folder)) ?? '{}'));
  return readSetup(reader, manifestIn, PARSERS);
}

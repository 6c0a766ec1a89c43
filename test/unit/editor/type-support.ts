import fs from 'node:fs';
import path from 'node:path';
import { convertToTsx } from '@astrojs/astro2tsx';
import { gatherTypePack } from '../../../build/editor/type-packs.ts';
import { createTypeService } from '../../../web/editor/typescript/type-service.ts';

export const createService = (onPack = () => {}) =>
  createTypeService({ convert: convertToTsx, loadPack: async (name) => (onPack(name), gatherTypePack(name)) });

/** Test files that share a thread share this service too. */
export const service = createService();

let current = {};

/** Makes these the project's only files. A `‸` marks the cursor, and its place is returned. */
export function open(files) {
  const gone = Object.fromEntries(Object.keys(current).map((name) => [name, null]));
  current = Object.fromEntries(Object.entries(files).map(([name, text]) => [name, text.replace('‸', '')]));
  service.write({ ...gone, ...current });
  const marked = Object.keys(files).find((name) => files[name].includes('‸'));
  return [marked, files[marked]?.indexOf('‸')];
}

/** Every problem in the open project, as `path «code» message`. */
export async function problems() {
  const found = [];
  for (const [name, text] of Object.entries(current)) {
    if (!/\.(astro|m?[jt]sx?)$/.test(name)) continue;
    for (const { from, to, message } of await service.diagnostics(name)) {
      found.push(`${name} «${text.slice(from, to)}» ${message}`);
    }
  }
  return found;
}

export const readFolder = (folder) =>
  Object.fromEntries(
    fs
      .readdirSync(folder, { recursive: true })
      .filter((name) => fs.statSync(path.join(folder, name)).isFile())
      .map((name) => [name.replaceAll('\\', '/'), fs.readFileSync(path.join(folder, name), 'utf8')]),
  );

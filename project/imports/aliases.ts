// Reads a project's import aliases from the text of its config files, which are never run.
import { findNodeAtLocation, parseTree, type Node } from 'jsonc-parser';
import { join } from 'pathe';
import type { Files } from '../../protocol/files.ts';
import { contentAt } from '../changes.ts';
import { folderOf } from '../paths.ts';
import { findTables, nameOf, namesInTable } from './config-tables.ts';
import type { Mention } from './mentions.ts';

export interface Alias {
  /** The whole specifier, or its beginning if `isPrefix` is set. */
  name: string;
  /** The project path, or the beginning of one, that `name` stands for. */
  target: string;
  isPrefix: boolean;
  /** Where the target is written, and the folder that it is relative to there. */
  written?: Mention & { file: string; base: string };
}

export const ASTRO_CONFIG = /^astro\.config\.[cm]?[jt]s$/;

/** Joins project paths. The empty string is the project's root. */
export const resolvePath = (folder: string, path: string): string => join(folder, path).replace(/^\.?\/|^\.$|\/$/g, '');

function aliasOf(name: string, written: NonNullable<Alias['written']>, isPrefix = name.endsWith('*')): Alias {
  const path = written.text.replace(/\*.*/, '');
  const target = resolvePath(written.base, path);
  const slash = isPrefix && target && (path.endsWith('/') || !name.endsWith('*')) ? '/' : '';
  return { name: name.replace(/\*$/, ''), target: target + slash, isPrefix, written };
}

function jsonOf(files: Files, file: string): Node | undefined {
  const text = contentAt(files, file);
  return typeof text === 'string' ? parseTree(text) : undefined;
}

const stringsIn = (node?: Node): Node[] =>
  node?.type === 'string' ? [node] : (node?.children?.slice(node.type === 'property' ? 1 : 0).flatMap(stringsIn) ?? []);

function tableAliases(table: Node | undefined, file: string, base: string): Alias[] {
  return (table?.type === 'object' ? table.children! : []).flatMap(({ children: [key, targets] = [] }) =>
    stringsIn(targets).map(({ offset, value }) => aliasOf(key.value, { from: offset + 1, text: value, file, base })),
  );
}

function tsconfigAliases(files: Files, file: string, depth = 0): Alias[] {
  const config = jsonOf(files, file);
  if (!config || depth > 5) return [];
  const [baseUrl] = stringsIn(findNodeAtLocation(config, ['compilerOptions', 'baseUrl']));
  const base = resolvePath(folderOf(file), baseUrl?.value ?? '');
  return [
    ...tableAliases(findNodeAtLocation(config, ['compilerOptions', 'paths']), file, base),
    ...stringsIn(findNodeAtLocation(config, ['extends'])).flatMap(({ value }) =>
      tsconfigAliases(files, resolvePath(folderOf(file), value.replace(/(\.json)?$/, '.json')), depth + 1),
    ),
    ...(baseUrl ? [{ name: '', target: base && `${base}/`, isPrefix: true }] : []),
  ];
}

/** Reads `alias: { name: … }`. However the target is computed, its last string is taken as a path from the root. */
function viteAliases(file: string, text: string): Alias[] {
  const entries = findTables(text, 'alias').flatMap((table) => table.getChildren('Property'));
  return entries.flatMap((entry) => {
    let written: Alias['written'];
    entry.lastChild!.cursor().iterate(({ name, node, from }) => {
      if (name === 'String') written = { from: from + 1, text: nameOf(node, text), file, base: '' };
    });
    const key = nameOf(entry.firstChild!, text).replace(/\/$/, '');
    return written ? [aliasOf(`${key}/`, written, true), aliasOf(key, written)] : [];
  });
}

const configOf = (files: Files) => Object.keys(files).find((path) => ASTRO_CONFIG.test(path));

/** Lists the aliases of Vite's config, `tsconfig.json` and the `imports` of `package.json`. */
export function readAliases(files: Files): Alias[] {
  const config = configOf(files);
  const text = config && files[config];
  const manifest = jsonOf(files, 'package.json');
  return [
    ...(typeof text === 'string' && text.includes('alias') ? viteAliases(config!, text) : []),
    ...tsconfigAliases(files, Object.hasOwn(files, 'tsconfig.json') ? 'tsconfig.json' : 'jsconfig.json'),
    ...tableAliases(manifest && findNodeAtLocation(manifest, ['imports']), 'package.json', ''),
  ];
}

/** Whether a specifier that looks like that of the package `name` stands for some of the project's own files. */
export function aliasTest(files: Files): (specifier: string, name: string) => boolean {
  const aliases = readAliases(files);
  // An alias counts here even if its target cannot be told without running the config.
  const inConfig = namesInTable(String(files[configOf(files) ?? ''] ?? ''), 'alias');
  const keys = [...aliases.map(({ name }) => name), ...inConfig].map((key) => key.replace(/\/?\*?$/, ''));
  // `baseUrl` stands only for the folders that are there.
  const bases = aliases.filter(({ written }) => !written).map(({ target }) => target);
  return (specifier, name) =>
    keys.some((key) => specifier === key || specifier.startsWith(`${key}/`)) ||
    bases.some((base) => Object.keys(files).some((path) => path.startsWith(`${base}${name}/`)));
}

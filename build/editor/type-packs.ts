import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import type { TypePack } from '../../web/editor/typescript/api.ts';
import { packs, type PackSource } from '../../web/editor/typescript/packs.ts';
import { ROOT } from '../target.ts';

const options: ts.CompilerOptions = {
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  preserveSymlinks: true,
};

/**
 * These packages have large types, which a project meets only through rarely used options. They are left out of the
 * packs, so a type that refers to them becomes `any`.
 */
const LEFT_OUT =
  /^(@babel\/|@types\/babel|@shikijs\/(langs|themes)|@oxc-project\/|(esbuild|lightningcss|postcss|sass|sharp|svgo|terser|typescript|unstorage)$)/;

const inModules = (file: string) => path.join(ROOT, 'node_modules', file);

function packageOf(file: string): { name: string; folder: string } {
  const [folder, name] = /^.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file.replaceAll('\\', '/'))!;
  return { name, folder };
}

function resolve(specifier: string, importer: string): string | undefined {
  if (specifier.startsWith('.') && specifier.endsWith('.astro')) return path.join(importer, '..', specifier);
  const found = ts.resolveModuleName(specifier, importer, options, ts.sys).resolvedModule?.resolvedFileName;
  return found && /\.[cm]?ts$/.test(found) ? found : undefined;
}

function entriesOf(name: string): (string | undefined)[] {
  const { exports } = JSON.parse(fs.readFileSync(inModules(`${name}/package.json`), 'utf8'));
  const subpaths = Object.keys(exports ?? {}).filter(
    (key) => key.startsWith('./') && !/\*|_internal|compiler/.test(key),
  );
  const imported = name.replace(/^@types\//, '');
  const specifiers = name === 'zod' ? [name] : [imported, ...subpaths.map((subpath) => imported + subpath.slice(1))];
  return specifiers.map((specifier) => resolve(specifier, path.join(ROOT, 'index.ts')));
}

/**
 * Files that a pack needs although no package's `exports` lead to them. For each pack, this maps a folder of
 * `node_modules` to a pattern for the names of the files to take from it.
 */
const extraEntries: Record<string, Record<string, RegExp>> = {
  astro: {
    'typescript/lib': /^lib\.esnext\.full\.d\.ts$/,
    astro: /\.d\.ts$/,
    'astro/tsconfigs': /\.json$/,
    'astro/components': /\.astro$/,
    'astro/templates/content': /\.d\.ts$/,
    'vite/types': /^(import-?meta|hot|importGlob|customEvent|hmrPayload)\.d\.ts$/i,
  },
};

const matching = ([folder, pattern]: [string, RegExp]) =>
  fs.readdirSync(inModules(folder)).flatMap((name) => (pattern.test(name) ? inModules(`${folder}/${name}`) : []));

function referencesOf(file: string, text: string): (string | undefined)[] {
  const { importedFiles, referencedFiles, libReferenceDirectives } = ts.preProcessFile(text);
  return [
    ...importedFiles.map(({ fileName }) => resolve(fileName, file)),
    ...referencedFiles.map(({ fileName }) => path.join(file, '..', fileName)),
    ...libReferenceDirectives.map(({ fileName }) => inModules(`typescript/lib/lib.${fileName}.d.ts`)),
  ];
}

function gather({ name, packages }: PackSource, base: TypePack): TypePack {
  const elsewhere = packs.flatMap((other) => (other.name === name || other.name === 'astro' ? [] : other.packages));
  const extras = Object.entries(extraEntries[name] ?? {}).flatMap(matching);
  const files = new Set([...packages.flatMap(entriesOf), ...extras]);
  const pack: TypePack = {};
  for (const file of files) {
    const key = file && path.relative(ROOT, file).replaceAll('\\', '/');
    if (!key || key in base || !fs.existsSync(file)) continue;
    pack[key] = fs.readFileSync(file, 'utf8');
    files.add(path.join(packageOf(file).folder, 'package.json'));
    if (file.endsWith('.json')) continue;
    for (const reference of referencesOf(file, pack[key])) {
      const owner = reference && packageOf(reference).name;
      if (owner && (owner === packageOf(file).name || !(LEFT_OUT.test(owner) || elsewhere.includes(owner))))
        files.add(reference);
    }
  }
  return pack;
}

let base: TypePack | undefined;

/**
 * Gathers a pack's type files by following the imports of its packages through `node_modules`. A file that is in the
 * `astro` pack is not repeated in any other.
 */
export function gatherTypePack(name: string): TypePack {
  base ??= gather(packs[0], {});
  return name === 'astro'
    ? base
    : gather(
        packs.find((pack) => pack.name === name)!,
        base,
      );
}

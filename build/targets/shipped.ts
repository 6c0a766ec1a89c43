// Bundles the frameworks, their compilers, Lit and nanostores into the deployment, so that a project which uses them
// does not wait for a registry or a CDN.
import fs from 'node:fs';
import path from 'node:path';
import { build, type BuildOptions } from 'esbuild';
import type { Catalog, Entries, Mode } from '../../compiler-wasm/packages/shipped/catalog.ts';
import type { Side } from '../../protocol/reports.ts';
import { compilerOptions, glueOptions, libraryOptions } from '../shipped/bundles.ts';
import { commonJsEntries, exportNames, isCommonJs } from '../shipped/commonjs.ts';
import { providedDependencies } from '../shipped/dependencies.ts';
import { COMPILERS, REFRESH_FOLDER, REFRESH_RUNTIMES, isGlue, specifiersFor } from '../shipped/entries.ts';
import { DIST, ROOT, type Target } from '../target.ts';

const FOLDER = path.join(DIST, '__orrery/shipped');

/**
 * Bundles `sources`, which maps each import specifier to its source file. Every file that is read is added to
 * `bundled`.
 */
async function bundle(sources: Record<string, string>, options: BuildOptions, bundled: Set<string>): Promise<Entries> {
  const stem = (specifier: string) => specifier.replace(/^@|\.js$/g, '').replace(/[/.]/g, '_');
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: Object.entries(sources).map(([specifier, source]) => ({ in: source, out: stem(specifier) })),
    outdir: path.join(FOLDER, 'files'),
    entryNames: '[name].[hash]',
    chunkNames: 'chunk.[hash]',
    bundle: true,
    format: 'esm',
    target: 'es2022',
    minifyIdentifiers: true,
    minifySyntax: true,
    legalComments: 'none',
    logLevel: 'error',
    ...options,
    metafile: true,
  });
  for (const input of Object.keys(metafile.inputs))
    if (!/^[\w-]+:|^\(/.test(input)) bundled.add(path.resolve(ROOT, input));
  const files = Object.keys(metafile.outputs).map((file) => path.basename(file));
  return Object.fromEntries(
    Object.keys(sources).map((specifier) => [specifier, files.find((file) => file.startsWith(`${stem(specifier)}.`))!]),
  );
}

const sourcesOf = (specifiers: string[]) =>
  Object.fromEntries(specifiers.map((name) => [name, isCommonJs(name) ? `commonjs:${name}` : name]));

async function bundleMode(mode: Mode, bundled: Set<string>): Promise<Catalog[Mode]> {
  const commonJs = commonJsEntries(exportNames(specifiersFor('server').filter(isCommonJs), mode));
  const libraries = (side: Side) => {
    const options = libraryOptions(side, mode);
    const sources = sourcesOf(specifiersFor(side).filter((specifier) => !isGlue(specifier)));
    return bundle(sources, { ...options, plugins: [commonJs, ...options.plugins!] }, bundled);
  };
  const glue = (side: Side) => bundle(sourcesOf(specifiersFor(side).filter(isGlue)), glueOptions(side, mode), bundled);
  const refresh = mode === 'development' && (await bundle(REFRESH_RUNTIMES, glueOptions('browser', mode), bundled));
  return {
    native: await libraries('server'),
    server: await glue('server'),
    browser: { ...(await libraries('browser')), ...(await glue('browser')), ...refresh },
  };
}

export default {
  name: 'shipped',
  inputs: [
    'build/shipped',
    'build/stand-ins.ts',
    'build/targets/shipped.ts',
    REFRESH_FOLDER,
    'compiler-wasm/packages/shipped/babel.ts',
    'compiler-wasm/packages/shipped/catalog.ts',
    'compiler-wasm/packages/shipped/versions.ts',
    'project/packages/locks/npm.ts',
  ],
  outputs: ['dist/__orrery/shipped'],
  async build() {
    const bundled = new Set<string>();
    const catalog: Catalog = {
      compilers: await bundle(COMPILERS, compilerOptions, bundled),
      development: await bundleMode('development', bundled),
      production: await bundleMode('production', bundled),
    };
    fs.writeFileSync(path.join(FOLDER, 'catalog.json'), JSON.stringify(catalog));
    fs.writeFileSync(path.join(FOLDER, 'dependencies.json'), JSON.stringify(providedDependencies()));
    return [...bundled];
  },
} satisfies Target;

// esbuild's WebAssembly build has no file system. These plugins give it the project's.
import type { BuildOptions, OnResolveArgs, OnResolveResult, Plugin } from 'esbuild-wasm';
import { dirname, resolve } from 'pathe';
import { splitId } from '../../../core/files/paths.ts';
import { WatchList } from '../../../core/files/watch-list.ts';
import type { Site } from '../../../core/site/site.ts';
import { isNodeBuiltin } from '../../../node/builtins.ts';
import { isFileSpecifier } from '../../folders.ts';
import { warn, writeBytes, type Services } from '../services.ts';

/** The namespace of a module that has no file, such as a package that comes with the deployment. */
const PROVIDED = 'orrery';

/** These options configure esbuild's own resolver or make it read a file. Neither happens here. */
const IGNORED = ['conditions', 'mainFields', 'nodePaths', 'resolveExtensions', 'tsconfig'] as const;

/** A package's name also matches its subpaths, and a pattern may have one `*`. */
function matches(pattern: string, path: string): boolean {
  const [start, end] = pattern.split('*');
  return end === undefined ? `${path}/`.startsWith(`${pattern}/`) : path.startsWith(start) && path.endsWith(end);
}

function isExternal(path: string, { external = [], packages, platform }: BuildOptions): boolean {
  return (
    /^(https?:)?\/\//.test(path) ||
    external.some((pattern) => matches(pattern, path)) ||
    (platform === 'node' && isNodeBuiltin(path)) ||
    (packages === 'external' && !isFileSpecifier(path) && !path.startsWith('#'))
  );
}

async function resolveImport(
  site: Site,
  args: OnResolveArgs,
  options: BuildOptions,
): Promise<OnResolveResult | undefined> {
  const { kind, namespace, importer, resolveDir } = args;
  const isInCss = ['import-rule', 'composes-from', 'url-token'].includes(kind);
  if (args.path.startsWith('data:') || (isInCss && args.path.startsWith('#'))) return undefined;
  const alias = Object.entries(options.alias ?? {}).find(([name]) => matches(name, args.path));
  const path = alias ? alias[1] + args.path.slice(alias[0].length) : args.path;
  if (kind !== 'entry-point' && isExternal(path, options)) return { path, external: true };

  const folder = (!alias && resolveDir) || options.absWorkingDir!;
  const from = namespace === PROVIDED ? importer : `${folder}/`;
  const find = (specifier: string, side: 'server' | 'browser') =>
    site.source.resolve(specifier, from, side, new WatchList());
  const side = options.platform === 'node' ? 'server' : 'browser';
  // An entry point, or a path in a stylesheet, means a file beside the importer even without a leading dot.
  const nearby = (kind === 'entry-point' || isInCss) && (await find(resolve(folder, path), side).catch(() => {}));
  const [file, suffix] = splitId(nearby || (await find(path, side)));
  if (!site.files.isFile(file)) return { path: await find(path, 'browser'), namespace: PROVIDED };
  return { path: file, suffix };
}

export const readFiles = (site: Site): Plugin => ({
  name: 'orrery:read-files',
  setup(build) {
    for (const name of IGNORED)
      if (build.initialOptions[name]) warn(site, `esbuild's \`${name}\` option has no effect in Orrery.`);
    build.onResolve({ filter: /^/ }, (args) =>
      resolveImport(site, args, build.initialOptions).catch((error: Error) => ({
        errors: [{ text: `Could not resolve "${args.path}"`, notes: [{ text: error.message }] }],
      })),
    );
    build.onLoad({ filter: /^/, namespace: 'file' }, ({ path }) => {
      const contents = site.files.read(path);
      return contents === undefined ? undefined : { contents, loader: 'default', resolveDir: dirname(path) };
    });
    build.onLoad({ filter: /^/, namespace: PROVIDED }, async ({ path }) => {
      const loaded = await site.browser.get(path);
      return 'code' in loaded ? { contents: loaded.code } : undefined;
    });
  },
});

/** This plugin comes before the caller's plugins, whose `onEnd` may read the written files. */
export const writeFiles = (services: Services): Plugin => ({
  name: 'orrery:write-files',
  setup(build) {
    build.onEnd((result) => {
      for (const file of result.outputFiles ?? []) {
        if (file.path === '<stdout>') console.log(file.text);
        else writeBytes(services, file.path, file.contents.slice());
      }
      result.outputFiles = undefined;
    });
  },
});

// Sätteri and the MDX integration, in the versions that a project or one of its packages asks for.
import { dirname } from 'pathe';
import { ProjectError } from '../../core/problems/project-error.ts';
import type { Compile, ResolveRequest } from '../../core/site/feature.ts';
import { readManifest } from '../../packages/manifest.ts';
import { importsOwn } from '../../packages/own/choose.ts';

const quote = JSON.stringify;

const WASM_PACKAGE = '@bruits/satteri-wasm32-wasi';

/**
 * Replaces the native addon of the Sätteri in the folder that the `of` query names with that release's WebAssembly
 * build.
 */
export const satteriBinding: Compile = async ({ site, query, text, bytes }) => {
  const { installedFolder } = await import('../../packages/own/import.ts');
  const folder = await installedFolder(site, WASM_PACKAGE, query.get('of')!);
  // The package's own loader starts threads, so it is not run. Its text gives the export names and the memory size.
  const loader = text(`${folder}/satteri_napi.wasi-browser.js`);
  const { version, dependencies = {} } = readManifest(site.files, folder);
  const initialPages = Number(/\binitial: (\d+)/.exec(loader)?.[1]);
  if (!initialPages || !/^\D*1\./.test(dependencies['@emnapi/core'] ?? '1.'))
    throw new ProjectError(
      `Sätteri ${version} cannot run here: its WebAssembly is not built for version 1 of emnapi.`,
      {
        title: 'Native package',
        hint: 'Use an older release of satteri, or run the project on Node.',
      },
    );
  const call = await site.tools.startSatteri(bytes(`${folder}/satteri_napi.wasm32-wasi.wasm`), initialPages);
  const names = Array.from(loader.matchAll(/^export const (\w+)/gm), ([, name]) => name);
  return { namespace: Object.fromEntries(names.map((name) => [name, (...args: unknown[]) => call(name, args)])) };
};

export async function resolveOwnMdx(request: ResolveRequest): Promise<string | undefined> {
  if (!(await importsOwn(request))) return undefined;
  const file = await (await import('../../packages/resolve.ts')).resolvePackage(request);
  return `orrery:own-mdx?${new URLSearchParams({ of: file! })}`;
}

export const ownMdx: Compile = ({ query }) => {
  const file = query.get('of')!;
  const renderer = `${dirname(file)}/server.js`;
  return {
    code: `import mdx from ${quote(file)}; import { adaptMdx } from 'orrery:adapt-mdx';
      export * from ${quote(file)}; export default adaptMdx(mdx, ${quote(renderer)});`,
  };
};

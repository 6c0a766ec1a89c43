// Sätteri and the MDX integration, in the versions that a project or one of its packages asks for.
import { dirname } from 'pathe';
import type { Compile, ResolveRequest } from '../../core/site/feature.ts';
import { importsOwn } from '../../packages/own/choose.ts';

const quote = JSON.stringify;

const WASM_PACKAGE = '@bruits/satteri-wasm32-wasi';

/**
 * Replaces the native addon of the Sätteri in the folder that the `of` query names with that release's WebAssembly
 * build.
 */
export const satteriBinding: Compile = async ({ site, query }) => {
  const [{ installedFolder }, { startWasmAddon }] = await Promise.all([
    import('../../packages/own/import.ts'),
    import('../../packages/wasm-addon.ts'),
  ]);
  const folder = await installedFolder(site, WASM_PACKAGE, query.get('of')!);
  return { namespace: await startWasmAddon(site, folder, 'markdown') };
};

export async function resolveOwnMdx(request: ResolveRequest): Promise<string | undefined> {
  if (!(await importsOwn(request))) return undefined;
  const file = await (await import('../../packages/resolve.ts')).resolvePackage(request);
  if (request.site.release.downloaded)
    (await import('../../packages/own/warnings.ts')).warnOfPeerRange(request.site, file!);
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

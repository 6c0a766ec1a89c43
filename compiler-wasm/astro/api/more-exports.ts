// The remaining exports of the `astro` package. This table is loaded when no other table has an imported module.
import type { NamedModule } from '../../core/site/feature.ts';

const typesOnly: NamedModule = { generate: () => ({ code: '' }) };

const reexporting = (names: string, from: string): NamedModule => ({
  generate: () => ({ code: `export { ${names} } from '${from}';` }),
});

const DIRECTIVES: Record<string, NamedModule> = {
  idle: { carried: () => import('astro/dist/runtime/client/idle.js?bundled') },
  load: { carried: () => import('astro/dist/runtime/client/load.js?bundled') },
  media: { carried: () => import('astro/dist/runtime/client/media.js?bundled') },
  only: { carried: () => import('astro/dist/runtime/client/only.js?bundled') },
  visible: { carried: () => import('astro/dist/runtime/client/visible.js?bundled') },
};

const MODULES: Record<string, NamedModule> = {
  ...Object.fromEntries(
    Object.entries(DIRECTIVES).flatMap(([name, module]) => [
      [`astro/client/${name}.js`, module],
      [`astro/runtime/client/${name}.js`, module],
    ]),
  ),
  'astro/runtime/compiler/index.js': { alias: 'astro/compiler-runtime' },
  'astro/astro-jsx': typesOnly,
  'astro/client': typesOnly,
  'astro/env': typesOnly,
  'astro/package.json': { carried: () => import('astro/package.json?carried') },
  'astro/toolbar': { carried: () => import('astro/dist/toolbar/index.js?bundled') },
  'astro/components/index.ts': { alias: 'astro/components' },
  'astro/actions/runtime/entrypoints/server.js': { alias: 'astro:actions' },
  'astro/actions/runtime/entrypoints/client.js': {
    carried: () => import('astro/dist/actions/runtime/entrypoints/client.js?bundled'),
  },
  'astro/virtual-modules/container.js': { alias: 'astro:container' },
  'astro/virtual-modules/middleware.js': { alias: 'astro:middleware' },
  // These are one bundle, so that they share the router's state.
  ...Object.fromEntries(
    ['router', 'events', 'types', 'swap-functions'].map((part) => [
      `astro/virtual-modules/transitions-${part}.js`,
      { alias: 'astro:transitions/client' },
    ]),
  ),
  'astro:static-paths': reexporting('StaticPaths', 'astro/runtime/prerender/static-paths.js'),
};

/** Finds the module of Astro that a specifier refers to, and its exported name. As in Vite, `.js` may be left out. */
export async function findExport(specifier: string): Promise<[name: string, module: NamedModule] | undefined> {
  const names = [specifier, `${specifier}.js`, `${specifier}/index.js`];
  const listed = names.find((name) => Object.hasOwn(MODULES, name));
  if (listed) return [listed, MODULES[listed]];
  const { RARE_EXPORTS } = await import('./rare-exports.ts');
  const rare = names.find((name) => Object.hasOwn(RARE_EXPORTS, name));
  return rare ? [rare, { native: async () => RARE_EXPORTS[rare] }] : undefined;
}

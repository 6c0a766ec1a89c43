// A twin runs in place of a native package. It comes with the deployment, so the package itself is never installed.
import type { Feature } from '../../core/site/feature.ts';
import type { Site } from '../../core/site/site.ts';
import type { TWIN_SPECIFIERS } from './names.ts';

type Twin = () => Promise<{ createTwin(site: Site): object | Promise<object> }>;

const TWINS: Record<(typeof TWIN_SPECIFIERS)[number], Twin> = {
  sharp: () => import('./sharp/index.ts'),
  '@resvg/resvg-js': () => import('./resvg.ts'),
  esbuild: () => import('./esbuild/index.ts'),
  lightningcss: () => import('./lightningcss.ts'),
  pagefind: () => import('./pagefind/index.ts'),
  'rollup/parseAst': () => import('./rollup-parse.ts'),
};

const asModule = (load: Twin) => ({
  async native(site: Site) {
    const exported = await (await load()).createTwin(site);
    return { ...(typeof exported === 'object' && exported), default: exported, 'module.exports': exported };
  },
});

export const twins: Feature = {
  modules: {
    ...Object.fromEntries(Object.entries(TWINS).map(([specifier, load]) => [specifier, asModule(load)])),
    'orrery:native': { generate: async (context) => (await import('./no-twin.ts')).compile(context) },
  },
};

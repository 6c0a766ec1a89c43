// Tailwind 4's packages. Its two plugins need Node, so they are replaced by markers that enable the compiler.
import type { Feature, NamedModule } from '../../../core/site/feature.ts';
import type { Site } from '../../../core/site/site.ts';
import { vitePlugins } from '../../vite-plugins/hooks.ts';

const TAILWIND_VITE = '@tailwindcss/vite';
export const TAILWIND_POSTCSS = '@tailwindcss/postcss';

const postcssPlugin = Object.assign(() => ({ postcssPlugin: TAILWIND_POSTCSS }), { postcss: true });

/** Tailwind plugins are mostly CommonJS, and expect `require` to return the default export. */
const requirable = (load: () => Promise<{ default: unknown }>): NamedModule => ({
  native: () => load().then((exports) => ({ ...exports, 'module.exports': exports.default })),
});

/** The provided files, keyed by their paths in the `tailwindcss` package, without extensions. */
const FILES: Record<string, NamedModule> = {
  '': { native: () => import('tailwindcss') },
  '/plugin': requirable(() => import('tailwindcss/plugin')),
  '/colors': requirable(() => import('tailwindcss/colors')),
  '/defaultTheme': requirable(() => import('tailwindcss/defaultTheme')),
  '/lib/util/flattenColorPalette': requirable(() => import('tailwindcss/lib/util/flattenColorPalette')),
  '/index': { carried: () => import('tailwindcss/index.css?carried') },
  '/theme': { carried: () => import('tailwindcss/theme.css?carried') },
  '/preflight': { carried: () => import('tailwindcss/preflight.css?carried') },
  '/utilities': { carried: () => import('tailwindcss/utilities.css?carried') },
};

const PREFIX = 'provided:tailwindcss';

/** Returns the module name of the engine's own copy of a Tailwind file, if it has a copy. */
export function providedTailwindFile(specifier: string, kind: 'style' | 'script'): string | undefined {
  const path = /^tailwindcss(\/.+?)?(\.css|\.js)?$/.exec(specifier);
  const file = path && (path[1] ?? (kind === 'style' ? '/index' : ''));
  return file !== null && file in FILES ? PREFIX + file : undefined;
}

export const hasTailwindPlugin = (site: Site): boolean => vitePlugins(site).some(({ name }) => name === TAILWIND_VITE);

export const mayUseTailwind = (css: string): boolean =>
  /@(import|reference|tailwind|apply|variant|config|plugin)\b|(theme|--spacing|--alpha)\(/.test(css);

export const tailwind: Feature = {
  kinds: [{ id: /\?style-config$/, load: () => import('../config-module.ts') }],
  modules: {
    'orrery:tailwind-config': { generate: async (context) => (await import('./version-3.ts')).configLoader(context) },
    [TAILWIND_VITE]: { native: async () => ({ default: () => [{ name: TAILWIND_VITE }] }) },
    [TAILWIND_POSTCSS]: requirable(async () => ({ default: postcssPlugin })),
    ...Object.fromEntries(Object.entries(FILES).map(([path, module]) => [PREFIX + path, module])),
  },
  resolve({ specifier, site, importer, side, watched }) {
    const name = providedTailwindFile(specifier, 'script');
    return name && site.source.resolve(name, importer, side, watched);
  },
};

import type { CollectionKind, Together } from '../use.ts';

/** Loaders give entries no `slug` and no `render()`, so the config and its readers change in one step. */
export const MIGRATION: Together = { label: "Move the collections to today's API", across: 'project' };

export const REMOVED_IN = '6.0';

const HIDDEN = ['!**/_*', '!**/_*/**'];

export const PATTERNS: Record<CollectionKind, string[]> = {
  content: ['**/*.{md,mdx}', ...HIDDEN],
  data: ['**/*.{json,yaml,yml}', ...HIDDEN],
};

/** Returns the code of the `loader` property for a folder of `src/content/`. */
export function loaderCode(glob: string, kind: CollectionKind, folder: string): string {
  const pattern = PATTERNS[kind].map((text) => `'${text}'`).join(', ');
  const ids = kind === 'data' ? String.raw`, generateId: ({ entry }) => entry.replace(/\.\w+$/, '')` : '';
  return `loader: ${glob}({ base: './${folder.replace(/['\\]/g, '\\$&')}', pattern: [${pattern}]${ids} })`;
}

// Which of the packages that come with Orrery can be replaced by the version that a project asks for.

/** The packages of a family are bundled together, or need matching versions, so they are only replaced together. */
const FAMILIES = [
  ['react', 'react-dom'],
  ['@preact/signals', '@preact/signals-core'],
  ['vue', '@vue/reactivity', '@vue/runtime-core', '@vue/runtime-dom', '@vue/server-renderer', '@vue/shared'],
  ['lit', 'lit-element', 'lit-html', '@lit/reactive-element'],
];

/** Orrery's copy of each key has Orrery's copies of the listed packages built in, or was compiled by them. */
const BUILT_ON: Record<string, string[]> = {
  'preact-render-to-string': ['preact'],
  '@preact/signals': ['preact'],
  '@nanostores/lit': ['nanostores', 'lit'],
  '@nanostores/persistent': ['nanostores'],
  '@nanostores/preact': ['nanostores', 'preact'],
  '@nanostores/solid': ['nanostores', 'solid-js'],
  '@nanostores/vue': ['nanostores', 'vue'],
  '@astrojs/svelte': ['svelte'],
};

/**
 * Lists the packages, including `name`, whose replacement by another version means that `name` must be installed too.
 */
export const tiedTo = (name: string): string[] =>
  [name, ...(BUILT_ON[name] ?? [])].flatMap((one) => FAMILIES.find((family) => family.includes(one)) ?? one);

/** Two copies of a framework break a page, so the integrations have Vite give every importer the project's copy. */
export const DEDUPED = ['react', 'react-dom', 'preact', 'solid-js', 'svelte', 'vue'];

/** A range that no version satisfies. */
export const NONE = '<0.0.0-0';

/**
 * For packages of which only some versions work with the bundled Astro, the range that works. A request for any other
 * version gets Orrery's copy.
 */
export const WORKING_VERSIONS: Record<string, string> = {
  '@astrojs/node': NONE,
  '@sveltejs/vite-plugin-svelte': NONE,
  '@astrojs/mdx': '7 || 8',
  '@astrojs/markdown-remark': '7',
  '@astrojs/markdown-satteri': '>=0.3',
  '@astrojs/rss': '>=4.0.16',
  '@astrojs/sitemap': '^3.7.1',
  '@astrojs/preact': '>=4',
  '@astrojs/react': '>=4',
  '@astrojs/solid-js': '>=5',
  '@astrojs/svelte': '>=5',
  '@astrojs/vue': '>=5',
  sass: '>=1.63',
  less: '>=4',
};

/** Orrery's copy of this package is linked to the bundled Astro, so another release needs an installed copy. */
export const LINKED_TO_ASTRO = '@astrojs/mdx';

/** With a downloaded release, the project's versions of these are the ones that were made for it. */
export const MADE_FOR_ASTRO = [LINKED_TO_ASTRO, '@astrojs/markdown-remark', '@astrojs/markdown-satteri'];

/**
 * These entries only set up Vite plugins, whose work the engine does. The renderers and compilers are the project's.
 */
export const isSetUpByEngine = (specifier: string): boolean =>
  /^@astrojs\/(preact|react|solid-js|svelte|vue)(\/container-renderer)?$|^@tailwindcss\//.test(specifier);

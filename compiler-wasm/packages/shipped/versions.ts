// A unit test checks that these versions match the installed packages.

/** The packages that are prebundled with the deployment, for project code to import on either side. */
export const SHIPPED_VERSIONS: Record<string, string> = {
  react: '19.3.1',
  'react-dom': '19.3.1',
  preact: '10.29.8',
  'preact-render-to-string': '6.8.4',
  '@preact/signals': '2.11.4',
  '@preact/signals-core': '1.14.5',
  'solid-js': '1.9.21',
  svelte: '5.61.1',
  vue: '3.5.47',
  '@vue/reactivity': '3.5.47',
  '@vue/runtime-core': '3.5.47',
  '@vue/runtime-dom': '3.5.47',
  '@vue/server-renderer': '3.5.47',
  '@vue/shared': '3.5.47',
  lit: '3.3.3',
  'lit-element': '4.2.2',
  'lit-html': '3.3.3',
  '@lit/reactive-element': '2.1.2',
  nanostores: '1.5.5',
  '@nanostores/lit': '0.2.3',
  '@nanostores/persistent': '1.3.5',
  '@nanostores/preact': '1.1.1',
  '@nanostores/react': '1.1.0',
  '@nanostores/solid': '1.1.1',
  '@nanostores/vue': '1.1.0',
  '@astrojs/preact': '6.0.5',
  '@astrojs/react': '7.1.9',
  '@astrojs/solid-js': '7.0.2',
  '@astrojs/svelte': '9.0.1',
  '@astrojs/vue': '7.1.6',
};

/**
 * Every package that the engine provides, with its version. `own/` decides when another version is installed instead.
 */
export const PROVIDED_VERSIONS: Record<string, string> = {
  ...SHIPPED_VERSIONS,
  astro: '7.5.1',
  '@astrojs/markdown-remark': '7.3.10',
  '@astrojs/markdown-satteri': '0.4.10',
  '@astrojs/mdx': '8.1.6',
  '@astrojs/node': '11.1.13',
  '@astrojs/rss': '4.0.19',
  '@astrojs/sitemap': '3.7.6',
  '@sveltejs/vite-plugin-svelte': '7.3.3',
  '@tailwindcss/postcss': '4.3.5',
  '@tailwindcss/vite': '4.3.5',
  tailwindcss: '4.3.5',
  satteri: '0.11.7',
  sass: '2.0.0',
  less: '4.9.1',
};

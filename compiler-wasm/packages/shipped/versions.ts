// The build replaces this module with the values that it exports (build/inlined-versions.ts).
import lock from '../../../package-lock.json' with { type: 'json' };

function installed(names: string[]): Record<string, string> {
  const packages: Record<string, { version?: string } | undefined> = lock.packages;
  return Object.fromEntries(
    names.map((name) => {
      const version = packages[`node_modules/${name}`]?.version;
      if (!version) throw new Error(`${name} is provided to projects, but package-lock.json does not list it.`);
      return [name, version];
    }),
  );
}

/** The packages that are prebundled with the deployment, for project code to import on either side. */
export const SHIPPED_VERSIONS: Record<string, string> = installed([
  'react',
  'react-dom',
  'preact',
  'preact-render-to-string',
  '@preact/signals',
  '@preact/signals-core',
  'solid-js',
  'svelte',
  'vue',
  '@vue/reactivity',
  '@vue/runtime-core',
  '@vue/runtime-dom',
  '@vue/server-renderer',
  '@vue/shared',
  'lit',
  'lit-element',
  'lit-html',
  '@lit/reactive-element',
  'nanostores',
  '@nanostores/lit',
  '@nanostores/persistent',
  '@nanostores/preact',
  '@nanostores/react',
  '@nanostores/solid',
  '@nanostores/vue',
  '@astrojs/preact',
  '@astrojs/react',
  '@astrojs/solid-js',
  '@astrojs/svelte',
  '@astrojs/vue',
]);

/**
 * Every package that the engine provides, with its version. `own/` decides when another version is installed instead.
 */
export const PROVIDED_VERSIONS: Record<string, string> = {
  ...SHIPPED_VERSIONS,
  ...installed([
    'astro',
    '@astrojs/markdown-remark',
    '@astrojs/markdown-satteri',
    '@astrojs/mdx',
    '@astrojs/node',
    '@astrojs/rss',
    '@astrojs/sitemap',
    '@sveltejs/vite-plugin-svelte',
    '@tailwindcss/postcss',
    '@tailwindcss/vite',
    'tailwindcss',
    'satteri',
    'sass',
    'less',
  ]),
};

/** `runtime` is the framework's own package. The key is what a config calls the integration. */
export const FRAMEWORKS = {
  react: { integration: '@astrojs/react', runtime: 'react' },
  preact: { integration: '@astrojs/preact', runtime: 'preact' },
  solid: { integration: '@astrojs/solid-js', runtime: 'solid-js' },
  svelte: { integration: '@astrojs/svelte', runtime: 'svelte' },
  vue: { integration: '@astrojs/vue', runtime: 'vue' },
} as const;

export type Framework = keyof typeof FRAMEWORKS;

export const JSX_FRAMEWORKS = ['react', 'preact', 'solid'] as const;

// What the renderers need when the project has its own version of a framework or of an integration.
import type { Site } from '../../core/site/site.ts';
import { runsOwn } from '../../packages/own/choose.ts';
import { FRAMEWORKS } from './frameworks.ts';

/** React 17 has no `react-dom/client`, so its integration has a second renderer. */
export async function matchReactRenderer(site: Site): Promise<void> {
  const renderer = site.settings.renderers.find(({ name }) => name === FRAMEWORKS.react.integration);
  if (!renderer || !(await runsOwn(site, 'react-dom'))) return;
  const { installedVersion } = await import('../../packages/own/import.ts');
  if (!(await installedVersion(site, 'react-dom')).startsWith('17.')) return;
  renderer.clientEntrypoint = `${renderer.name}/client-v17.js`;
  renderer.serverEntrypoint = `${renderer.name}/server-v17.js`;
}

/** Defines the flags that Vue's bundler builds expect from its Vite plugin. The shipped Vue has them built in. */
export async function defineVueFlags(site: Site): Promise<void> {
  const { vite } = site.settings.config;
  if (!(await runsOwn(site, 'vue'))) return;
  vite.define = {
    __VUE_OPTIONS_API__: true,
    __VUE_PROD_DEVTOOLS__: false,
    __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: false,
    ...vite.define,
  };
}

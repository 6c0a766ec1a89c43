// A component must be compiled by the same version of its framework that will run it.
import type { PluginTarget } from '@babel/core';
import { ROOT } from '../../core/files/paths.ts';
import type { ProjectError } from '../../core/problems/project-error.ts';
import type { Site } from '../../core/site/site.ts';
import { runsOwn } from '../../packages/own/choose.ts';
import { loadCompiler } from '../../packages/shipped/files.ts';

type Svelte = typeof import('svelte/compiler');
type Vue = typeof import('vue/compiler-sfc');

const installed = () => import('../../packages/own/import.ts');

export async function svelteCompiler(site: Site): Promise<Svelte> {
  if (!(await runsOwn(site, 'svelte'))) return loadCompiler(site, 'svelte/compiler');
  return (await installed()).importInstalled(site, 'svelte/compiler', { kind: 'require' });
}

export async function vueCompiler(site: Site): Promise<Vue> {
  if (!(await runsOwn(site, 'vue'))) return loadCompiler(site, 'vue/compiler-sfc');
  const { importInstalled, installedFolder } = await installed();
  // Use the browser build, because the Node build tries to require dozens of optional template engines.
  return importInstalled(site, '@vue/compiler-sfc/dist/compiler-sfc.esm-browser.js', {
    owner: await installedFolder(site, 'vue'),
  });
}

/**
 * A preset's output uses the API of the matching Solid release, so the preset must not be newer than the project's
 * Solid.
 */
export async function solidPreset(site: Site): Promise<PluginTarget> {
  const shipped = async () => (await loadCompiler(site, 'babel')).solidPreset;
  if (!(await runsOwn(site, 'solid-js'))) return shipped();
  const { importInstalled, installedVersion } = await installed();
  const range = async () => `<=${await installedVersion(site, 'solid-js')}`;
  return importInstalled<{ default: PluginTarget }>(site, 'babel-preset-solid', { owner: ROOT, range }).then(
    (exports) => exports.default,
    // The registry may have only newer presets. The project did not ask for a version, so use the shipped preset.
    (error: ProjectError) => (error.details?.title === 'No matching version' ? shipped() : Promise.reject(error)),
  );
}

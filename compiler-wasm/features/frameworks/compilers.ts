// A component must be compiled by the compiler of the runtime that it will meet.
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
  // The build for Node requires dozens of template engines in case one is there.
  return importInstalled(site, '@vue/compiler-sfc/dist/compiler-sfc.esm-browser.js', {
    owner: await installedFolder(site, 'vue'),
  });
}

/** A preset's output calls what its own release of Solid has, so npm chooses none that is newer than the project's Solid. */
export async function solidPreset(site: Site): Promise<PluginTarget> {
  const shipped = async () => (await loadCompiler(site, 'babel')).solidPreset;
  if (!(await runsOwn(site, 'solid-js'))) return shipped();
  const { importInstalled, installedVersion } = await installed();
  const range = async () => `<=${await installedVersion(site, 'solid-js')}`;
  return importInstalled<{ default: PluginTarget }>(site, 'babel-preset-solid', { owner: ROOT, range }).then(
    (exports) => exports.default,
    // A registry may have only a newer one, which nobody has asked not to get.
    (error: ProjectError) => (error.details?.title === 'No matching version' ? shipped() : Promise.reject(error)),
  );
}

// An integration such as Markdoc's can add a type of entry that compiles to a module.
import { extname } from 'pathe';
import type { Site } from '../../core/site/site.ts';
import { internalsOf } from '../internals.ts';

/**
 * Returns the function with which this file's entry type compiles it, or undefined if there is none. The function
 * expects the `this` of a Vite plugin's hook.
 */
export const renderModuleOf = (site: Site, path: string) =>
  internalsOf(site).settings.contentEntryTypes.find(({ extensions }) => extensions.includes(extname(path)))
    ?.getRenderModule;

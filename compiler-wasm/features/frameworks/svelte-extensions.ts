import { splitId } from '../../core/files/paths.ts';
import type { Site } from '../../core/site/site.ts';

const extensionsBySite = new WeakMap<Site, string[]>();

export const setSvelteExtensions = (site: Site, extensions: string[]): void =>
  void extensionsBySite.set(site, extensions);

/** Whether Svelte's `extensions` option makes this file a component. */
export const hasSvelteExtension = (site: Site, id: string): boolean =>
  !!extensionsBySite.get(site)?.some((extension) => splitId(id)[0].endsWith(extension));

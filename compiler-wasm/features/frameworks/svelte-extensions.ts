import { splitId } from '../../core/files/paths.ts';
import type { Site } from '../../core/site/site.ts';

const createOptions = (): { extensions: string[] } => ({ extensions: [] });

export const setSvelteExtensions = (site: Site, extensions: string[]): void =>
  void (site.state.of(createOptions).extensions = extensions);

/** Whether Svelte's `extensions` option makes this file a component. */
export const hasSvelteExtension = (site: Site, id: string): boolean =>
  site.state.of(createOptions).extensions.some((extension) => splitId(id)[0].endsWith(extension));

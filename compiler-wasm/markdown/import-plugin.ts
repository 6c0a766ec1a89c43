// How `@astrojs/markdown-remark` gets a plugin that the config names by a string. It does not say for which site.
import { ROOT } from '../files/paths.ts';
import type { Site } from '../site/site.ts';

let latest: Site;

export const importPluginsFrom = (site: Site): void => void (latest = site);

export const importPlugin = async (specifier: string): Promise<unknown> =>
  (await latest.server.import(specifier, `${ROOT}/`)).default;

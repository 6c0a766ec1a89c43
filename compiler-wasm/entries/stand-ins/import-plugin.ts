// How `@astrojs/markdown-remark` gets a plugin that the config names by a string.
import { ROOT } from '../../core/files/paths.ts';
import { thread } from '../thread.ts';

export const importPlugin = async (specifier: string): Promise<unknown> =>
  (await thread.site.server.import(specifier, `${ROOT}/`)).default;

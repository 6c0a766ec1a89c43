import type { Site } from '../core/site/site.ts';
import { astroOf } from './internals.ts';

/** The values of a component's or a Markdown file's `file` and `url` exports. */
export const getFileInfo = (site: Site, path: string) => astroOf(site).getFileInfo(path, site.settings.config);

import type { AstroLogger } from 'astro/dist/core/logger/core.js';
import type { AstroSettings } from 'astro/dist/types/astro.js';
import type { Site } from '../core/site/site.ts';

export type { AstroLogger, AstroSettings };

/** A site's settings and logger are Astro's own objects. Only the seam may use their full types. */
export const internalsOf = ({ settings, logger }: Site) => ({
  settings: settings as AstroSettings,
  logger: logger as AstroLogger,
});

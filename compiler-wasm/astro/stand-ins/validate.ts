// Astro's validation of the config, loaded when there is a config to validate.
import type * as Real from 'astro/dist/core/config/validate.js';

export const loadValidation = (): Promise<typeof Real> => import('astro/dist/core/config/validate.js');

export const validateConfig: typeof Real.validateConfig = async (...args) =>
  (await loadValidation()).validateConfig(...args);

export const validateConfigRefined: typeof Real.validateConfigRefined = async (...args) =>
  (await loadValidation()).validateConfigRefined(...args);

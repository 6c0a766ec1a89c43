// Replaces `astro/config`, whose real entry point would import Vite.
import { needsRealAstro } from './needs-real-astro.ts';

export { fontProviders } from 'astro/dist/assets/fonts/providers/index.js';
export { svgoOptimizer } from 'astro/dist/assets/svg/svgo.js';
export { mergeConfig } from 'astro/dist/core/config/merge.js';
export { validateConfig } from 'astro/dist/core/config/validate.js';
export { logHandlers } from 'astro/dist/core/logger/handlers.js';
export { sessionDrivers } from 'astro/dist/core/session/drivers.js';
export { envField } from 'astro/dist/env/config.js';

export const defineConfig = <Config>(config: Config): Config => config;

export const getViteConfig = needsRealAstro('getViteConfig');

export const sharpImageService = (config = {}) => ({ entrypoint: 'astro/assets/services/sharp', config });

export const passthroughImageService = () => ({ entrypoint: 'astro/assets/services/noop', config: {} });

export const memoryCache = (config = {}) => ({ name: 'memory', entrypoint: 'astro/cache/memory', config });

// What Astro's own modules take from `vite`.
export { normalize as normalizePath } from 'pathe';
export { mergeConfig } from '../../features/vite-plugins/merge-config.ts';

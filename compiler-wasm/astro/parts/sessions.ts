// What reads the `session` option.
export const PART = 'sessions';

export { sessionConfigToManifest } from 'astro/dist/core/session/utils.js';

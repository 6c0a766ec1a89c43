// The build replaces this module with the value that it exports (build/inlined-versions.ts).
import manifest from '../package.json' with { type: 'json' };

/** The bundled release of Astro. */
export const ASTRO_VERSION: string = manifest.devDependencies.astro;

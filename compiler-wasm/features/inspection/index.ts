import { middlewareModules } from '../../astro/api/modules.ts';
import type { Feature } from '../../core/site/feature.ts';
import { withTracedSequence } from './traced-sequence.ts';

/** Gives project code Astro's middleware helpers, with a `sequence` whose steps show in the Requests panel. */
export const middlewareTracing: Feature = {
  modules: Object.fromEntries(
    Object.entries(middlewareModules).map(([name, load]) => [
      name,
      { native: async (site) => withTracedSequence(site, await load(site)) },
    ]),
  ),
};

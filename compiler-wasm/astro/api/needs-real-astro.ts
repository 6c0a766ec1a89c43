import { ProjectError } from '../../core/problems/project-error.ts';

/** Replaces an Astro function that starts Vite or a server. The replacement throws when called, not when imported. */
export const needsRealAstro = (name: string) => (): never => {
  throw new ProjectError(`Astro's ${name}() needs Vite or a network server, which the fast engine lacks.`, {
    engine: 'exact',
  });
};

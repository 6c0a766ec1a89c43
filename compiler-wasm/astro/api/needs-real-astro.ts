import { ProjectError } from '../../core/problems/project-error.ts';

/** Takes the place of a function of Astro's that starts Vite or a server. Importing it is harmless. */
export const needsRealAstro = (name: string) => (): never => {
  throw new ProjectError(`Astro's ${name}() needs Vite or a network server, which do not run in a browser.`, {
    hint: 'Run the project on Node.',
  });
};

import type { Project } from './project.ts';

/**
 * Lists the `.env` files and Wrangler's `.dev.vars`, which may hold secrets. `.env.example` and similar files are meant
 * to be shared, so they are left out.
 */
export const secretFiles = ({ files }: Project): string[] =>
  Object.keys(files).filter((path) => /(^|\/)\.(env|dev\.vars)(?!\.(example|sample|template)$)(\.[^/]+)?$/.test(path));

/** `deployment` is the app's address, and `data` is the result of `encodeLink`. */
export const appLink = (deployment: URL, data: string): string => `${deployment.href}#${data}`;

// Finds the Astro sites among a repository's files.
import { isClutter } from '../archive/entries.ts';
import { isWithin } from '../paths.ts';

const SIGN_OF_SITE = /(?:^|\/)(?:astro\.config\.[cm]?[jt]s|src\/pages\/.+\.astro)$/;
const FOR_TESTS = /(^|\/)(tests?|__tests__|e2e|fixtures?|__fixtures__)(\/|$)/;

/** Whether a path lies in a folder, which may be the root. */
export const isIn = (path: string, folder: string): boolean => folder === '' || isWithin(path, folder);

export const hasClutter = (path: string): boolean => path.split('/').some(isClutter);

/** The folders that hold a site. Those that people would want to see come before the fixtures of tests. */
export function sitesAmong(paths: string[]): string[] {
  const folders = paths.flatMap((path) => {
    const sign = SIGN_OF_SITE.exec(path);
    return sign && !hasClutter(path) ? path.slice(0, sign.index) : [];
  });
  const rank = (folder: string) => Number(FOR_TESTS.test(folder));
  return [...new Set(folders)].sort((a, b) => rank(a) - rank(b) || a.localeCompare(b, 'en'));
}

/** The innermost site that is at a path or around it. */
export const siteAround = (sites: string[], path: string): string | undefined =>
  sites.filter((site) => isIn(path, site)).sort((a, b) => b.length - a.length)[0];

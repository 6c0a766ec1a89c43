import { posix } from '../../path.ts';

/** Linux gives up on a chain of links at this length. */
const MOST_LINKS = 40;

/**
 * Gives the path without symbolic links, or undefined if they go round in a circle. `path` is absolute and normal.
 * Unless `followsLast` is set, a path that names a link goes on naming it.
 */
export function withoutLinks(
  path: string,
  targetOf: (path: string) => string | undefined,
  followsLast = true,
): string | undefined {
  let [real, followed] = ['', 0];
  for (let rest = path.split('/').filter(Boolean); rest.length;) {
    const next = `${real}/${rest.shift()}`;
    const target = rest.length || followsLast ? targetOf(next) : undefined;
    if (target !== undefined && ++followed > MOST_LINKS) return undefined;
    if (target !== undefined)
      rest = [
        ...posix
          .resolve(real || '/', target)
          .split('/')
          .filter(Boolean),
        ...rest,
      ];
    real = target === undefined ? next : '';
  }
  return real || '/';
}

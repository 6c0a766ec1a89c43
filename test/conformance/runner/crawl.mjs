import { isDeepStrictEqual } from 'node:util';
import { normalize } from './normalize.mjs';
import { difference } from './steps.mjs';

/**
 * Follows the project's own links from `/`, and compares each page under real Astro and Orrery. Resolves to the paths
 * that it compared.
 */
export async function crawl(real, ours) {
  const paths = new Set(['/']);
  for (const url of paths) {
    const [wanted, got] = [normalize(await real.request(url)), normalize(await ours.request(url))];
    if (url === '/' && wanted.status >= 400)
      throw new Error(`real Astro answers ${wanted.status} at /: nothing to compare`);
    const repeatable = isDeepStrictEqual(wanted, normalize(await real.request(url)));
    if (!repeatable) console.log(`  ${url} changes with every request: only its status is compared`);
    const same = repeatable && wanted.status < 400 ? isDeepStrictEqual(wanted, got) : wanted.status === got.status;
    if (!same) throw new Error(`${url} ${difference(wanted, got)}`);
    for (const [, link] of wanted.body?.matchAll(/<a [^>]*href="(\/(?!\/)[^"#]*)/g) ?? [])
      if (paths.size < 40) paths.add(link);
  }
  return [...paths];
}

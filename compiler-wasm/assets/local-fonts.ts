import { ROOT, pathToUrl, urlToPath } from '../files/paths.ts';
import type { LoadContext } from '../site/feature.ts';
import { locateAsset } from '../styles/locate.ts';

type Source = string | URL | { url: string | URL; tech?: string };

interface Family {
  name: string;
  provider: { name: string };
  options?: { variants?: { src: Source[] }[] };
}

/** Points a local family's sources at their files, which may be a package's, and drops those that have none. */
export async function withLocalFiles<Given extends Family>(
  family: Given,
  context: LoadContext,
  warn: (message: string) => void,
): Promise<Given> {
  if (family.provider.name !== 'local') return family;
  async function find(source: Source): Promise<Source[]> {
    const { url, tech } = typeof source === 'string' || source instanceof URL ? { url: source } : source;
    const written = String(url).startsWith('file:') ? urlToPath(url) : String(url);
    const file = await locateAsset(written, `${ROOT}/`, context);
    if (file) context.watch(file);
    else warn(`The font "${family.name}" names the file ${written}, which does not exist.`);
    return file ? [{ url: pathToUrl(file), tech }] : [];
  }
  const variants = await Promise.all(
    (family.options?.variants ?? []).map(async (variant) => ({
      ...variant,
      src: (await Promise.all(variant.src.map(find))).flat(),
    })),
  );
  return { ...family, options: { ...family.options, variants: variants.filter(({ src }) => src.length) } };
}

import { pathToUrl, urlToPath } from '../../core/files/paths.ts';

/** Finds the file that a font's source names, which may be in a package. */
export type LocateFont = (written: string) => Promise<string | undefined>;

type Source = string | URL | { url: string | URL; tech?: string };

interface Family {
  name: string;
  provider: { name: string };
  options?: { variants?: { src: Source[] }[] };
}

/** Points a local family's sources at their files, and drops the sources whose file is missing. */
export async function withLocalFiles<Given extends Family>(
  family: Given,
  locate: LocateFont,
  warn: (message: string) => void,
): Promise<Given> {
  if (family.provider.name !== 'local') return family;
  async function find(source: Source): Promise<Source[]> {
    const { url, tech } = typeof source === 'string' || source instanceof URL ? { url: source } : source;
    const written = String(url).startsWith('file:') ? urlToPath(url) : String(url);
    const file = await locate(written);
    if (!file) warn(`The font "${family.name}" names the file ${written}, which does not exist.`);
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

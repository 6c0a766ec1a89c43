// Points the elements that load something at blobs.
import { ownUrl, replaceAsync, type BlobStore } from './blob-store.ts';
import { absoluteImports, moduleAt, type ModuleStore } from './module-store.ts';

export interface Stores {
  blobs: BlobStore;
  modules: ModuleStore;
}

/** The attributes that make each element load something. */
export const LOADING_ATTRIBUTES: Record<string, string[]> = {
  img: ['src', 'srcset'],
  source: ['src', 'srcset'],
  video: ['src', 'poster'],
  audio: ['src'],
  track: ['src'],
  input: ['src'],
  embed: ['src'],
  iframe: ['src'],
  object: ['data'],
  script: ['src'],
  link: ['href'],
  use: ['href', 'xlink:href'],
  image: ['href', 'xlink:href'],
};

export const LOADERS = `${Object.keys(LOADING_ATTRIBUTES)},style,[style*="url("]`;

const SRCSET_URL = /(?<=^\s*|,\s*)[^\s,]\S*[^\s,]/g;

const isJavaScript = (script: Element) =>
  /^(module|(text|application)\/javascript|)$/i.test(script.getAttribute('type') ?? '');

/** The value that an attribute should have instead, or nothing if it can stay. */
export function localValue(
  { blobs, modules }: Stores,
  element: Element,
  name: string,
  value: string,
  base: string,
): Promise<string> | undefined {
  const tag = element.localName;
  if (!LOADING_ATTRIBUTES[tag]?.includes(name) || value.startsWith('data:')) return undefined;
  if (name === 'srcset') {
    const isLocal = !value.match(SRCSET_URL)?.some((address) => ownUrl(address, base));
    return isLocal ? undefined : replaceAsync(value, SRCSET_URL, ([address]) => blobs.file(address, base, 'image'));
  }
  const url = ownUrl(value, base);
  if (!url) return undefined;
  if (tag === 'script') return modules.load(url.href, value);
  if (tag !== 'link') return blobs.file(value, base, tag === 'iframe' ? 'document' : 'image');
  const rel = element.getAttribute('rel') ?? '';
  // What is preloaded would be asked for again, under its own URL.
  if (/preload/.test(rel)) return Promise.resolve(blobs.add(new Blob(), value));
  return /stylesheet|prefetch/.test(rel)
    ? blobs.file(value, base, rel.includes('stylesheet') ? 'style' : '')
    : undefined;
}

/** Returns the project's modules that an inline script imports. */
export function rewriteInlineScript(script: Element, base: string): string[] {
  if (!isJavaScript(script)) return [];
  const { code, imports } = absoluteImports(script.textContent);
  if (code !== script.textContent) script.textContent = code;
  return imports.flatMap((specifier) => moduleAt(specifier, base) ?? []);
}

export async function localizeStyles({ blobs }: Stores, element: Element, base: string): Promise<void> {
  const isSheet = element.localName === 'style';
  const read = () => (isSheet ? element.textContent : (element.getAttributeNode('style')?.value ?? ''));
  const css = read();
  const local = /url\(|@import/.test(css) ? await blobs.css(css, base) : css;
  if (local === css || read() !== css) return;
  if (isSheet) element.textContent = local;
  else element.setAttribute('style', local);
}

const MAY_LOAD = /\s(src|srcset|poster|data)=|<(link|use|image)\b|url\(|import/i;

/** Resolves once everything that the page loads as it is parsed has a blob. */
export async function localizeHtml(stores: Stores, html: string, url: string): Promise<string> {
  if (!MAY_LOAD.test(html)) return html;
  const page = new DOMParser().parseFromString(html, 'text/html');
  const base = new URL(page.querySelector('base[href]')?.getAttribute('href') ?? '', url).href;
  const work = [...page.querySelectorAll(LOADERS)].flatMap((element) => [
    localizeStyles(stores, element, base),
    ...(element.localName === 'script'
      ? rewriteInlineScript(element, base).map((imported) => stores.modules.load(imported))
      : []),
    ...[...element.attributes].map((attribute) =>
      localValue(stores, element, attribute.name, attribute.value, base)?.then((value) => (attribute.value = value)),
    ),
  ]);
  await Promise.all(work);
  // A parser drops the first line break of these, and writing them out does not put it back.
  for (const element of page.querySelectorAll('pre, textarea'))
    if (element.firstChild?.nodeValue?.startsWith('\n')) element.prepend('\n');
  return (page.doctype ? new XMLSerializer().serializeToString(page.doctype) : '') + page.documentElement.outerHTML;
}

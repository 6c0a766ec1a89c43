// Points the elements that load something at blobs.
import { ownUrl, replaceAsync, type BlobStore } from './blob-store.ts';
import { absoluteImports, moduleAt, type ModuleStore } from './module-store.ts';

export interface Stores {
  blobs: BlobStore;
  modules: ModuleStore;
  /** The URLs of the pages that this one is nested in, from the outermost. */
  framedBy?: string[];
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

export const isJavaScript = (script: Element): boolean =>
  /^(module|(text|application)\/javascript|)$/i.test(script.getAttribute('type') ?? '');

/** Frames are nested no deeper than this, which stops a page that frames itself under a new URL each time. */
const DEEPEST_FRAME = 3;

/**
 * Returns a blob URL for a page of the project that is framed by another. The files that it loads while it is parsed
 * become blobs too.
 */
async function localFrame(stores: Stores, url: URL, written: string): Promise<string> {
  const { blobs, modules, framedBy = [] } = stores;
  if (framedBy.includes(url.href) || framedBy.length >= DEEPEST_FRAME) return 'about:blank';
  let file = await blobs.fetch(url, 'document').then((response) => response.blob());
  if (file.type.startsWith('text/html')) {
    const html = await localizeHtml({ ...stores, framedBy: [...framedBy, url.href] }, await file.text(), url.href);
    const map = `<script type="importmap" data-orrery>${JSON.stringify({ imports: modules.importMap })}</script>`;
    file = new Blob([html.replace(/<head\b[^>]*>/, (head) => head + map)], { type: 'text/html;charset=utf-8' });
  }
  return blobs.add(file, written) + url.hash;
}

const MAPPED_FILE = /(?<="\s*:\s*")[^"]*[^"/](?=")/g;

/** Points the entries of a page's own import map at blobs. */
async function localizeImportMap({ modules }: Stores, script: Element, base: string): Promise<void> {
  script.textContent = await replaceAsync(script.textContent, MAPPED_FILE, async ([address]) => {
    const url = moduleAt(address, base);
    return url ? modules.load(url) : address;
  });
}

/** The value that an attribute should have instead, or nothing if it can stay. */
export function localValue(
  stores: Stores,
  element: Element,
  name: string,
  value: string,
  base: string,
): Promise<string> | undefined {
  const { blobs, modules } = stores;
  const tag = element.localName;
  if (!LOADING_ATTRIBUTES[tag]?.includes(name) || value.startsWith('data:')) return undefined;
  if (name === 'srcset') {
    const isLocal = !value.match(SRCSET_URL)?.some((address) => ownUrl(address, base));
    return isLocal ? undefined : replaceAsync(value, SRCSET_URL, ([address]) => blobs.file(address, base, 'image'));
  }
  const url = ownUrl(value, base);
  if (!url) return undefined;
  if (tag === 'script') return modules.load(url.href, value);
  if (tag === 'iframe') return localFrame(stores, url, value).catch(() => 'about:blank');
  if (tag !== 'link') return blobs.file(value, base, 'image');
  const rel = element.getAttribute('rel') ?? '';
  // A preloaded file is asked for again when it is used, so the preload itself gets an empty blob.
  if (/preload/.test(rel)) return Promise.resolve(blobs.add(new Blob(), value));
  return /stylesheet|prefetch/.test(rel)
    ? blobs.file(value, base, rel.includes('stylesheet') ? 'style' : '')
    : undefined;
}

/** Returns the project's modules that an inline script imports. */
export function rewriteInlineScript(script: Element, base: string): string[] {
  if (!isJavaScript(script)) return [];
  const { code, imports } = absoluteImports(script.textContent);
  if (code !== script.textContent) script.replaceChildren(code);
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
  // The page's files get `blob:` URLs here, which its own Content Security Policy would refuse.
  page.querySelector('meta[http-equiv=content-security-policy i]')?.remove();
  const work = [...page.querySelectorAll(LOADERS)].flatMap((element) => [
    localizeStyles(stores, element, base),
    element.matches('script[type=importmap]') && localizeImportMap(stores, element, base),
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

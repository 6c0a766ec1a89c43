// Turns a page into one piece of HTML that looks the same without scripts and without its project.
import { defaultTreeAdapter as tree, parse, parseFragment, serialize, type DefaultTreeAdapterTypes } from 'parse5';
import type { StoredPage } from '../../project/stored/format.ts';
import { Assets, checkSize, type Server } from './assets.ts';

type Element = DefaultTreeAdapterTypes.Element;

function elementsIn(parent: DefaultTreeAdapterTypes.ParentNode): Element[] {
  const children = ('content' in parent ? parent.content : parent).childNodes;
  return children.flatMap((child) => (tree.isElementNode(child) ? [child, ...elementsIn(child)] : []));
}

const attribute = (element: Element | undefined, name: string) =>
  element?.attrs.find((one) => one.name === name)?.value;

const textsOf = (element: Element) => element.childNodes.filter((child) => tree.isTextNode(child));

/** `<noscript>` is among these because the live page does not show it, and a frame without scripts would. */
function isUseless(element: Element): boolean {
  if (element.tagName === 'link') return !/\bstylesheet\b/i.test(attribute(element, 'rel') ?? '');
  if (element.tagName === 'meta') return attribute(element, 'http-equiv') !== undefined;
  return ['script', 'noscript', 'base', 'track'].includes(element.tagName);
}

/** Frames and media keep their boxes, and lose what they would load. */
function isUselessAttribute({ tagName }: Element, name: string): boolean {
  if (tagName === 'astro-island') return name === 'props';
  if (tagName === 'img' && (name === 'loading' || name === 'decoding')) return true;
  if (/^(iframe|frame|embed|object|video|audio|source)$/.test(tagName) && /^(src|srcdoc|data)$/.test(name)) return true;
  // A hash would no longer fit a stylesheet whose addresses have been replaced.
  return /^(on[a-z]+|autofocus|integrity)$/.test(name);
}

const ADDRESSES = ['img src', 'input src', 'video poster', 'link href', 'image href', 'feImage href'];

/** A `<use>` cannot point into a `data:` URL, so the file of icons that it names is copied into the page. */
async function copySprites(elements: Element[], base: URL, assets: Assets): Promise<void> {
  const copied = new Set<string>();
  const body = elements.find(({ tagName }) => tagName === 'body');
  for (const use of elements.filter(({ tagName }) => tagName === 'use')) {
    const link = use.attrs.find(({ name }) => name === 'href');
    if (!body || !link || link.value.startsWith('#') || !URL.canParse(link.value, base)) continue;
    const url = new URL(link.value, base);
    link.value = url.hash;
    const sprite = copied.has(url.pathname) ? undefined : await assets.read(url);
    copied.add(url.pathname);
    if (!sprite) continue;
    const [box] = parseFragment(`<svg style="position:absolute;width:0;height:0">${sprite.body}</svg>`).childNodes;
    tree.appendChild(body, box);
  }
}

/** A script that reads the reader's preference usually sets a class on `<html>`, which a stored page cannot do. */
function fixedScheme(elements: Element[]): StoredPage['scheme'] {
  const scripts = elements.filter(({ tagName }) => tagName === 'script').flatMap(textsOf);
  if (!scripts.some(({ value }) => value.includes('prefers-color-scheme'))) return;
  return elements[0].attrs.some(({ value }) => value.split(/\s/).includes('dark')) ? 'dark' : 'light';
}

/** Throws an error that says why, if the page cannot be stored. */
export async function freezePage(html: string, url: URL, server: Server): Promise<Pick<StoredPage, 'html' | 'scheme'>> {
  const page = parse(html);
  const elements = elementsIn(page);
  if (elements.some((element) => attribute(element, 'http-equiv')?.toLowerCase() === 'refresh')) {
    throw new Error('It redirects with <meta http-equiv="refresh">.');
  }
  const baseTag = elements.find(({ tagName }) => tagName === 'base');
  const base = new URL(attribute(baseTag, 'href') ?? '', url);
  const assets = new Assets(server);
  await copySprites(elements, base, assets);

  for (const element of elementsIn(page)) {
    if (isUseless(element)) {
      tree.detachNode(element);
      continue;
    }
    element.attrs = element.attrs.filter(({ name }) => !isUselessAttribute(element, name));
    for (const one of element.attrs) {
      if (one.name === 'style') one.value = await assets.css(one.value, base);
      else if (one.name === 'srcset') one.value = await assets.sourceSet(one.value, base);
      else if (ADDRESSES.includes(`${element.tagName} ${one.name}`)) one.value = await assets.address(one.value, base);
    }
    if (element.tagName === 'style')
      for (const text of textsOf(element)) text.value = await assets.css(text.value, base);
  }
  const frozen = serialize(page);
  checkSize(frozen.length);
  return { html: frozen, scheme: fixedScheme(elements) };
}

// Finds in a page what Pagefind would index, by the same `data-pagefind-*` attributes.
import { selectAll, selectOne } from 'css-select';
import { isTag, isText, type AnyNode, type Element } from 'domhandler';
import { parseDocument } from 'htmlparser2';
import type { Page, Section } from './page.ts';

export interface ReadOptions {
  rootSelector?: string;
  excludeSelectors?: string[];
  forceLanguage?: string;
}

const NOT_CONTENT =
  'head, style, script, noscript, label, form, svg, footer, nav, iframe, template, [data-pagefind-ignore]';

/** The end of any other element is also the end of a word. */
const INLINE = /^(a|abbr|b|cite|code|del|em|i|ins|kbd|mark|q|s|samp|small|span|strong|sub|sup|time|u|var)$/;

const tidy = (text: string) => text.replace(/\s+/g, ' ').trim();

function textOf(node: AnyNode, skipped: Set<AnyNode>): string {
  if (isText(node)) return node.data;
  return isTag(node) && !skipped.has(node) ? node.children.map((child) => textOf(child, skipped)).join('') : '';
}

function sectionsOf(bodies: Element[], skipped: Set<AnyNode>): Section[] {
  const sections: Section[] = [{ title: '', text: '' }];
  function read(node: AnyNode): void {
    if (isText(node)) sections.at(-1)!.text += node.data;
    if (!isTag(node) || skipped.has(node)) return;
    if (/^h[2-6]$/.test(node.name) && node.attribs.id)
      sections.push({ id: node.attribs.id, title: tidy(textOf(node, skipped)), text: '' });
    const gap = INLINE.test(node.name) ? '' : ' ';
    sections.at(-1)!.text += gap;
    node.children.forEach(read);
    sections.at(-1)!.text += gap;
  }
  bodies.forEach(read);
  return sections.map((section) => ({ ...section, text: tidy(section.text) }));
}

/** An attribute lists `name` for the element's text, `name[attribute]`, and, at its end only, `name:value`. */
function tagged(root: Element, attribute: string): [name: string, value: string][] {
  return selectAll<AnyNode, Element>(`[${attribute}]`, [root]).flatMap((element) =>
    [...element.attribs[attribute].matchAll(/([^,:[]+)(?:\[(.*?)\]|:(.*))?/g)].map(
      ([, name, source, value]): [string, string] => [
        name.trim(),
        tidy(value ?? (source ? (element.attribs[source] ?? '') : textOf(element, new Set()))),
      ],
    ),
  );
}

/** Returns undefined if the page has no root element. `isMarked` says whether the page has a `data-pagefind-body`. */
export function readPage(
  html: string,
  url: string,
  options: ReadOptions,
): { page: Page; isMarked: boolean } | undefined {
  const document = parseDocument(html);
  const find = (selector: string, within: AnyNode[] = document.children) =>
    selectOne<AnyNode, Element>(selector, within);
  const root = find(options.rootSelector ?? 'html');
  if (!root) return undefined;
  const skipped = new Set<AnyNode>(
    selectAll<AnyNode, Element>([NOT_CONTENT, ...(options.excludeSelectors ?? [])].join(), [root]),
  );
  const marked = selectAll<AnyNode, Element>('[data-pagefind-body]:not([data-pagefind-body] *)', [root]);
  const bodies = marked.length ? marked : [root];
  const heading = find('h1', bodies) ?? find('h1') ?? find('title');
  const filters: Page['filters'] = {};
  for (const [name, value] of tagged(root, 'data-pagefind-filter')) (filters[name] ??= []).push(value);
  const page: Page = {
    url,
    language: (options.forceLanguage ?? find('html')?.attribs.lang ?? 'unknown').toLowerCase(),
    meta: {
      title: heading ? tidy(textOf(heading, new Set())) : '',
      ...Object.fromEntries(tagged(root, 'data-pagefind-meta')),
    },
    filters,
    sort: Object.fromEntries(tagged(root, 'data-pagefind-sort')),
    sections: sectionsOf(bodies, skipped),
  };
  return { page, isMarked: marked.length > 0 };
}

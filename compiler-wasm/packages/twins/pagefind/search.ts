// `/pagefind/pagefind.js` of a built site: Pagefind's search API, over MiniSearch. It runs in the preview.
import MiniSearch from 'minisearch';
import { matchesFilters, countFilters, type Filters } from './filters.ts';
import type { Page, Section } from './page.ts';

/** The indexer puts this in front of the script. */
declare const PAGES: Page[];

interface SearchOptions {
  filters?: Filters;
  sort?: Record<string, 'asc' | 'desc'>;
}

const settings = {
  baseUrl: /^\w+:\/\/[^/]+(.*\/)pagefind\/[^/]+$/.exec(import.meta.url)?.[1] ?? '/',
  excerptLength: 30,
};

const segmenter = new Intl.Segmenter(undefined, { granularity: 'word' });
const wordsOf = (text: string) => [...segmenter.segment(text)].filter(({ isWordLike }) => isWordLike);
const plain = (word: string) =>
  word
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase();
const escapeHtml = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
const contentOf = ({ sections }: Page) =>
  sections
    .map(({ text }) => text)
    .join(' ')
    .trim();

/** As in Pagefind, a search covers only the pages in the current page's language, if there are any. */
function pagesToSearch(): Page[] {
  const wanted = document.documentElement.lang.toLowerCase();
  const language = [wanted, wanted.split('-')[0]].find((name) => PAGES.some((page) => page.language === name));
  return PAGES.filter((page) => !language || page.language === language);
}

const pages = pagesToSearch();
const index = new MiniSearch({
  fields: ['title', 'headings', 'content'],
  tokenize: (text) => wordsOf(text).map(({ segment }) => segment),
  processTerm: plain,
  searchOptions: { prefix: true, combineWith: 'AND', boost: { title: 5, headings: 2 } },
});
index.addAll(
  pages.map((page, id) => ({
    id,
    title: page.meta.title,
    headings: page.sections.map(({ title }) => title).join(' '),
    content: contentOf(page),
  })),
);

/** The words around the first match, with each match marked. */
function excerptOf(text: string, terms: string[]): { excerpt: string; locations: number[] } {
  const words = wordsOf(text);
  const locations = words.flatMap(({ segment }, at) => (terms.includes(plain(segment)) ? at : []));
  const first = Math.max(0, Math.min((locations[0] ?? 0) - 5, words.length - settings.excerptLength));
  const pieces = words.slice(first, first + settings.excerptLength).map(({ segment, index }, offset) => {
    const following = escapeHtml(text.slice(index + segment.length, words[first + offset + 1]?.index));
    return (
      (locations.includes(first + offset) ? `<mark>${escapeHtml(segment)}</mark>` : escapeHtml(segment)) + following
    );
  });
  return { excerpt: pieces.join('').trim(), locations };
}

function describe(page: Page, terms: string[]) {
  const url = /^(https?:)?\/\//.test(page.url) ? page.url : `/${settings.baseUrl}/${page.url}`.replace(/\/+/g, '/');
  const subResult = ({ id, title, text }: Section) => ({
    title: id ? title : page.meta.title,
    url: id ? `${url}#${id}` : url,
    ...excerptOf(text, terms),
  });
  const content = contentOf(page);
  return {
    url,
    raw_url: page.url,
    content,
    word_count: wordsOf(content).length,
    meta: page.meta,
    filters: page.filters,
    ...excerptOf(content, terms),
    sub_results: page.sections.map(subResult).filter(({ locations }) => locations.length),
  };
}

/** Without a term, every page matches, for a search by filters alone. */
export async function search(term: string | null, { filters = {}, sort = {} }: SearchOptions = {}) {
  const phrase = /^\s*"(.+)"\s*$/.exec(term ?? '')?.[1];
  const found = index
    .search(term ?? MiniSearch.wildcard)
    .filter(({ id }) => !phrase || plain(contentOf(pages[id])).includes(plain(phrase)));
  const kept = found.filter(({ id }) => matchesFilters(pages[id], filters));
  const [[key, direction] = []] = Object.entries(sort);
  const sorted = !key
    ? kept
    : kept
        .filter(({ id }) => key in pages[id].sort)
        .sort(
          (a, b) =>
            pages[a.id].sort[key].localeCompare(pages[b.id].sort[key], 'en', { numeric: true }) *
            (direction === 'desc' ? -1 : 1),
        );
  const count = (results: typeof found) =>
    countFilters(
      pages,
      results.map(({ id }) => pages[id]),
    );
  return {
    results: sorted.map(({ id, score, terms }) => ({
      id: String(id),
      score,
      data: async () => describe(pages[id], terms),
    })),
    unfilteredResultCount: found.length,
    filters: count(kept),
    totalFilters: count(found),
  };
}

const debouncing = { latest: 0 };

/** Resolves to `null` if another call is made before the delay has passed. */
export async function debouncedSearch(term: string | null, searchOptions?: SearchOptions, milliseconds = 300) {
  const call = ++debouncing.latest;
  await new Promise((resolve) => setTimeout(resolve, milliseconds));
  return call === debouncing.latest ? search(term, searchOptions) : null;
}

export async function options(given: Partial<typeof settings>): Promise<void> {
  settings.baseUrl = given.baseUrl ?? settings.baseUrl;
  settings.excerptLength = given.excerptLength ?? settings.excerptLength;
}

export const filters = async () => countFilters(pages, pages);

export const mergeIndex = async (path: string): Promise<void> =>
  console.warn(`Pagefind's mergeIndex() is not available in Orrery, so ${path} is not searched.`);

// The whole index comes with this script, so there is nothing to load or to free.
export async function init(): Promise<void> {}
export { init as preload, init as destroy };

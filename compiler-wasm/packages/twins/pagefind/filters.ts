import type { Page } from './page.ts';

/** A value, a list of filters, or an object of filters whose keys are tag names or keys of `JOINS`. */
export type Filters = string | Filters[] | { [name: string]: Filters };

type Join = (results: boolean[]) => boolean;

const JOINS: Record<string, Join> = {
  all: (results) => results.every(Boolean),
  any: (results) => results.some(Boolean),
  none: (results) => !results.some(Boolean),
  not: (results) => !results.every(Boolean),
};

export function matchesFilters(page: Page, filters: Filters, tag = '', join = JOINS.all): boolean {
  if (typeof filters === 'string') return join([page.filters[tag]?.includes(filters) ?? false]);
  if (Array.isArray(filters)) return join(filters.map((filter) => matchesFilters(page, filter, tag)));
  return join(
    Object.entries(filters).map(([name, filter]) =>
      Object.hasOwn(JOINS, name) ? matchesFilters(page, filter, tag, JOINS[name]) : matchesFilters(page, filter, name),
    ),
  );
}

/** For each value that any page has, how many of the `counted` pages have it. */
export function countFilters(pages: Page[], counted: Page[]): Record<string, Record<string, number>> {
  const counts: Record<string, Record<string, number>> = {};
  for (const page of pages)
    for (const [tag, values] of Object.entries(page.filters))
      for (const value of new Set(values))
        (counts[tag] ??= {})[value] = (counts[tag][value] ?? 0) + Number(counted.includes(page));
  return counts;
}

import type { glob } from 'astro/loaders';
import { PATTERNS } from '../content/migration.ts';
import type { CollectionKind } from '../use.ts';

interface Entry {
  id: string;
  collection: string;
  filePath?: string;
}

type Lookup = { collection: string; id?: string; slug?: string };

interface ContentApi {
  getCollection(name: string): Promise<Entry[]>;
  getEntry(name: string, id?: string): Promise<Entry | undefined>;
  render(entry: Entry): unknown;
  reference(name: string): { transform(change: (lookup: Lookup) => Lookup): unknown };
}

/** The folder of each `type: 'content'` collection, by its name, from the config that ran last. */
export type Folders = Map<string, string>;

export function withLoaders(
  folders: Folders,
  written: Record<string, { type?: string; loader?: unknown }> = {},
  load: typeof glob,
  contentDir: string,
  found: Record<string, CollectionKind>,
): Record<string, object> {
  // As in Astro 5, folders count as collections until the config has a loader.
  const implied = Object.values(written).some(({ loader }) => loader) ? [] : Object.entries(found);
  const all: typeof written = { ...Object.fromEntries(implied.map(([name, type]) => [name, { type }])), ...written };
  folders.clear();
  return Object.fromEntries(
    Object.entries(all).map(([name, collection]) => {
      if (collection.loader) return [name, collection];
      const base = `${contentDir}/${name}`;
      const isData = collection.type === 'data';
      if (!isData) folders.set(name, `${base}/`);
      const loader = isData
        ? load({ base, pattern: PATTERNS.data, generateId: ({ entry }) => entry.replace(/\.\w+$/, '') })
        : load({ base, pattern: PATTERNS.content });
      return [name, { ...collection, type: 'content_layer', loader }];
    }),
  );
}

/** An older entry's `id` is its file's name, and its `slug` is what a loader calls `id`. */
export function contentApi(folders: Folders, api: ContentApi) {
  function asOlder(entry: Entry) {
    const folder = folders.get(entry.collection);
    const older = { ...entry, slug: entry.id, render: () => api.render(entry) };
    if (folder) return { ...older, id: entry.filePath!.slice(folder.length) };
    return 'body' in entry ? older : entry;
  }

  async function getCollection(name: string, filter?: (entry: Entry) => unknown) {
    const entries = (await api.getCollection(name)).map(asOlder);
    return filter ? entries.filter((entry) => filter(entry)) : entries;
  }

  async function getEntry(lookup: string | Lookup, key?: string) {
    const {
      collection,
      slug,
      id = slug,
    } = typeof lookup === 'string' ? { collection: lookup, id: key, slug: undefined } : lookup;
    if (folders.has(collection) && /\.mdx?$/.test(id ?? ''))
      return (await getCollection(collection)).find((entry) => entry.id === id);
    const entry = await api.getEntry(collection, id);
    return entry && asOlder(entry);
  }

  return {
    getCollection,
    getEntry,
    getEntries: (lookups: Lookup[]) => Promise.all(lookups.map((lookup) => getEntry(lookup))),
    reference: (name: string) =>
      api.reference(name).transform((lookup) => (folders.has(name) ? { slug: lookup.id, ...lookup } : lookup)),
  };
}

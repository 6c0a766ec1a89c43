// Converts both versions of `createCollection()` to paths for `getStaticPaths` and options for `@astrojs/rss`.
type Params = Record<string, string | number | undefined>;
type Awaitable<Value> = Value | Promise<Value>;

interface Feed {
  item(entry: unknown): { pubDate?: string | Date };
}

type Paginate = (data: unknown[], options?: { pageSize?: number; rss?: Feed }) => object;

interface Collection {
  rss?: Feed;
  // The fields of the first version of the API.
  data?(input: { params: Params }): Awaitable<unknown[]>;
  pageSize?: number;
  routes?: Params[];
  permalink?(input: { params: Params }): string;
  // The fields of the second version.
  route?: string;
  paths?: { params: Params }[];
  paginate?: boolean;
  props?(input: { params: Params; paginate?: Paginate }): Awaitable<object>;
}

type Create = () => Awaitable<Collection>;

interface Place {
  /** The route that the file's name implies, such as `/posts`. */
  route: string;
  /** The URL folder that the generated route serves. */
  folder: string;
  param: string;
}

interface Listing {
  pages: { path: string; props: object }[];
  items: unknown[];
  rss?: Feed;
}

/** The two versions of the API had different defaults. */
const DEFAULT_PAGE_SIZE = { data: 25, route: 10 };

function pageOf(items: unknown[], size: number, current: number, urlOf: (page: number) => string) {
  const last = Math.max(1, Math.ceil(items.length / size));
  const start = current === 1 ? 0 : (current - 1) * size;
  const data = items.slice(start, start + size);
  return {
    data,
    start,
    end: start + data.length - 1,
    total: items.length,
    page: { current, size, last },
    url: {
      current: urlOf(current),
      prev: current > 1 ? urlOf(current - 1) : undefined,
      next: current < last ? urlOf(current + 1) : undefined,
    },
  };
}

async function listData(collection: Collection, params: Params, route: string, base: string): Promise<Listing> {
  const items = [await collection.data!({ params })].flat();
  const first = (collection.permalink?.({ params }) ?? route).replace(/\/$/, '');
  const pathOf = (page: number) => (page > 1 ? `${first}/${page}` : first || '/');
  const pages = [];
  for (let current = 1, last = 1; current <= last; current++) {
    const page = pageOf(
      items,
      collection.pageSize || DEFAULT_PAGE_SIZE.data,
      current,
      (number) => base + pathOf(number),
    );
    last = page.page.last;
    pages.push({ path: pathOf(current), props: { collection: { ...page, params } } });
  }
  return { pages, items, rss: collection.rss };
}

function fillRoute(route: string, params: Params): string {
  const path = route.replace(/(\/?):(\w+)([?*+]?)/g, (_, slash: string, name: string, modifier: string) => {
    if (params[name] !== undefined) return slash + params[name];
    if (modifier === '?' || modifier === '*') return '';
    throw new Error(`The route "${route}" of createCollection() needs "${name}" in the params of each of its paths.`);
  });
  return path || '/';
}

async function listProps(collection: Collection, params: Params, route: string, base: string): Promise<Listing> {
  if (collection.paginate && !/:page\b/.test(route))
    throw new Error(`With paginate, the route "${route}" of createCollection() needs a ":page?" parameter.`);
  const pathOf = (page: number) =>
    fillRoute(
      route,
      collection.paginate ? { ...params, page: page > 1 || !route.includes(':page?') ? page : undefined } : params,
    );
  const listing: Listing = { pages: [], items: [], rss: collection.rss };
  for (let current = 1, last = 1; current <= last; current++) {
    const paginate: Paginate = (items, { pageSize, rss = listing.rss } = {}) => {
      const page = pageOf(items, pageSize || DEFAULT_PAGE_SIZE.route, current, (number) => base + pathOf(number));
      last = page.page.last;
      Object.assign(listing, { items, rss });
      return page;
    };
    const props = await collection.props?.({ params, paginate: collection.paginate ? paginate : undefined });
    listing.pages.push({ path: pathOf(current), props: props ?? {} });
  }
  return listing;
}

async function list(create: Create, { route }: Place, base = ''): Promise<Listing[]> {
  const collection = await create();
  if (typeof collection?.data === 'function') {
    if (collection.routes && !collection.permalink)
      throw new Error('createCollection() needs a permalink function when it has routes.');
    return Promise.all((collection.routes ?? [{}]).map((params) => listData(collection, params, route, base)));
  }
  if (typeof collection?.route !== 'string')
    throw new Error('createCollection() must return either a data function, or a route and a props function.');
  const paths = collection.paths ?? [{ params: {} }];
  return Promise.all(paths.map(({ params }) => listProps(collection, params, collection.route!, base)));
}

export async function collectionPaths(create: Create, place: Place, base: string) {
  const listings = await list(create, place, base.replace(/\/$/, ''));
  return listings
    .flatMap(({ pages }) => pages)
    .map(({ path, props }) => {
      if (!`${path}/`.startsWith(`${place.folder}/`))
        throw new Error(`The page "${path}" of createCollection() must lie below "${place.folder}/".`);
      return { params: { [place.param]: path.slice(place.folder.length + 1) || undefined }, props };
    });
}

export async function collectionFeed(create: Create, place: Place, site: URL | string) {
  const listings = await list(create, place);
  const feed = listings.find(({ rss }) => rss)?.rss;
  if (typeof feed?.item !== 'function') throw new Error('The rss option of createCollection() needs an item function.');
  const { item, ...channel } = feed;
  const items = [...new Set(listings.flatMap((listing) => listing.items))]
    .map((entry) => item(entry))
    .map(({ pubDate, ...rest }) => ({ ...rest, pubDate: pubDate ? new Date(pubDate) : undefined }));
  // Older feeds did not need a description, and their links were left as written.
  return { description: '', trailingSlash: false, ...channel, site, items };
}

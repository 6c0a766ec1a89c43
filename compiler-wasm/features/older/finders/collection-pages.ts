// A `$name.astro` page becomes a component, hidden from routing, which a generated route renders.
import { absolutePath } from '../../../core/files/paths.ts';
import { exportNamed, valueOf } from '../syntax/scope.ts';
import { closest, inner, isFunction, keyOf, leadingText, type Node, type Source } from '../syntax/source.ts';
import { RUNTIME, quote, type Api, type Facts, type Finder, type Findings } from '../use.ts';

const CREATE_COLLECTION: Api = {
  name: 'createCollection()',
  removedIn: '0.19',
  today:
    'Name the file after its route, such as posts/[...page].astro, and export getStaticPaths(), which is given paginate().',
};

const RSS: Api = {
  name: 'The rss option of createCollection()',
  removedIn: '0.19',
  today: 'Write an endpoint that returns rss() from @astrojs/rss.',
};

const isNamedAsOne = (path: string, { srcDir }: Facts) =>
  path.startsWith(`${srcDir}pages/`) && /\/\$[^/]+\.astro$/.test(path);

export const isCollectionPage = (source: Source, facts: Facts): boolean =>
  isNamedAsOne(source.path, facts) && !!exportNamed(source, 'createCollection');

/** Returns the folder that contains all the pages, as far as the fixed text of `route` or `permalink` shows it. */
function fixedFolder(option: Node | undefined): string | undefined {
  let value = valueOf(option?.value);
  if (isFunction(value)) value = value!.body.body?.at(-1)?.argument ?? value!.body;
  while (value?.type === 'BinaryExpression') value = value.left;
  const text = leadingText(value && inner(value));
  if (!text?.startsWith('/')) return undefined;
  const isWhole = keyOf(option!) === 'route' && value!.type === 'Literal';
  return /^(\/[a-z\d][\w.-]*(?=\/))*/i.exec(isWhole ? `${text}/` : text)![0];
}

function routeFiles(
  path: string,
  { srcDir }: Facts,
  folder: string | undefined,
  hasFeed: boolean,
): Omit<Findings, 'uses'> {
  const pages = `${srcDir}pages`;
  const runsAt = path.replace(/\$[^/]+$/, '_$&');
  const route = path.slice(pages.length).replace(/\$([^/]+)\.astro$/, '$1');
  const name = route.split('/').at(-1)!;
  const param = route.slice(1).replace(/\W/g, '_');
  const from = quote(absolutePath(runsAt));
  const place = quote({ route, folder: folder ?? route, param });
  const page = `---
import Page, { createCollection } from ${from};
export const prerender = true;
export const getStaticPaths = () => ${RUNTIME}.collectionPaths(createCollection, ${place}, import.meta.env.BASE_URL);
---
<Page {...Astro.props} />`;
  const feed = `import rss from '@astrojs/rss';
import { createCollection } from ${from};
export const prerender = true;
export const GET = async ({ site, url }) => rss(await ${RUNTIME}.collectionFeed(createCollection, ${place}, site ?? url.origin));`;
  return {
    runsAt,
    generated: {
      [`${pages}${folder ?? route}/[...${param}].astro`]: page,
      ...(hasFeed && { [`${pages}/feed/${name}.xml.js`]: feed }),
    },
  };
}

export const findCollectionPage: Finder = (source, facts) => {
  if (!isCollectionPage(source, facts)) return { uses: [] };
  const { node, local } = exportNamed(source, 'createCollection')!;
  const create = valueOf(local);
  const options = source.nodes.filter(
    (option) =>
      option.type === 'Property' &&
      option.parent.type === 'ObjectExpression' &&
      closest(option, (ancestor) => ancestor === create),
  );
  const feed = options.find((option) => keyOf(option) === 'rss' && valueOf(option.value)?.type !== 'Literal');
  const address = options.find(
    (option) =>
      /^(route|permalink)$/.test(keyOf(option) ?? '') &&
      closest(option, isFunction) === create &&
      option.parent.properties.some((other: Node) => /^(data|props)$/.test(keyOf(other) ?? '')),
  );
  return {
    uses: [{ api: CREATE_COLLECTION, at: node.start }, ...(feed ? [{ api: RSS, at: feed.start }] : [])],
    ...routeFiles(source.path, facts, fixedFolder(address), !!feed),
  };
};

/** Keeps the routes of a page that has a syntax error, so that visitors see the error and not a 404. */
export const brokenCollectionPage = (path: string, text: string, facts: Facts): Findings =>
  isNamedAsOne(path, facts) && text.includes('createCollection')
    ? { uses: [], ...routeFiles(path, facts, undefined, false) }
    : { uses: [] };

import { expect, test } from 'vitest';
import { collectionPaths } from '../../../compiler-wasm/features/older/runtime/collections.ts';
import { toResponse } from '../../../compiler-wasm/features/older/runtime/index.ts';

const pathsOf = (collection, base = '/') =>
  collectionPaths(() => collection, { route: '/a', folder: '/a', param: 'rest' }, base);

test('an empty list has one page, as has an endless page', async () => {
  expect(await pathsOf({ data: () => [] })).toHaveLength(1);
  const [page, ...others] = await pathsOf({ data: () => [1, 2], pageSize: Infinity });
  expect([page.props.collection.data, others]).toEqual([[1, 2], []]);
});

test('each path is paginated, and links carry the base', async () => {
  const pages = await pathsOf(
    {
      route: '/a/:tag/:page?',
      paginate: true,
      paths: [{ params: { tag: 'x' } }],
      props: ({ paginate }) => ({ list: paginate([1, 2], { pageSize: 1 }) }),
    },
    '/docs/',
  );
  expect(pages.map(({ params }) => params.rest)).toEqual(['x', 'x/2']);
  expect(pages[1].props.list.url).toEqual({ current: '/docs/a/x/2', prev: '/docs/a/x' });
});

test.each([
  [undefined, 'must return'],
  [{ data: () => [], routes: [] }, 'permalink'],
  [{ route: '/a/:name' }, 'needs "name"'],
  [{ route: '/a', paginate: true }, ':page?'],
  [{ route: '/b' }, 'must lie below'],
])('a faulty collection says what is wrong: %o', (collection, message) =>
  expect(pathsOf(collection)).rejects.toThrow(message),
);

test('a body is decoded by its encoding, and other results are passed on', async () => {
  const response = toResponse({ body: 'aGk=', encoding: 'base64' }, 'image/png');
  expect([await response.text(), response.headers.get('content-type')]).toEqual(['hi', 'image/png']);
  expect(toResponse(response, 'text/plain')).toBe(response);
  expect(toResponse({ a: 1 }, 'text/plain')).toEqual({ a: 1 });
});

test('a page holds 10 items by default in the route form, and 25 in the data form', async () => {
  const items = Array.from({ length: 30 }, (_, index) => index);
  const place = { route: '/posts', folder: '/posts', param: 'posts' };
  const route = { route: '/posts/:page?', paginate: true, props: ({ paginate }) => ({ posts: paginate(items) }) };
  const [byRoute, byData] = await Promise.all(
    [route, { data: () => items }].map((shape) => collectionPaths(() => shape, place, '/')),
  );
  expect(byRoute.map(({ props }) => props.posts.data.length)).toEqual([10, 10, 10]);
  expect(byData.map(({ props }) => props.collection.data.length)).toEqual([25, 5]);
});

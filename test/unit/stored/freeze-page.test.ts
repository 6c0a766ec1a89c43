import { expect, test } from 'vitest';
import { freezePage } from '../../../headless/stored/freeze-page.ts';
import { isPageOf, pageKey } from '../../../project/stored/format.ts';

const ORIGIN = 'http://project.localhost';
const TYPES = { css: 'text/css; charset=utf-8', png: 'image/png', woff2: 'font/woff2', svg: 'image/svg+xml' };

function freeze(html, files = {}) {
  const request = async (path) => ({
    status: typeof files[path] === 'number' ? files[path] : path in files ? 200 : 404,
    headers: [['content-type', TYPES[path.split('.').pop()]]],
    body: Buffer.from(String(files[path])),
  });
  return freezePage(html, new URL('/docs/', ORIGIN), { origin: ORIGIN, request });
}
const png = (text) => `data:image/png;base64,${btoa(text)}`;

test('a stored page holds its stylesheets, and the images and fonts that they name', async () => {
  const { html } = await freeze('<link rel="stylesheet" href="a.css" media="screen" integrity="x">', {
    '/docs/a.css': '@import "/b/b.css"; @import url(a.css);',
    '/b/b.css': '@font-face { src: url( "f.woff2" ) }',
    '/b/f.woff2': 'font',
  });
  expect(decodeURIComponent(decodeURIComponent(html))).toContain(
    `@font-face { src: url("data:font/woff2;base64,${btoa('font')}") }"); @import url("data:,");" media="screen">`,
  );
});

test.each([
  ['<img src="a.png" loading="lazy">', `<img src="${png('a')}">`],
  [`<img src="${ORIGIN}/docs/a.png">`, `<img src="${png('a')}">`],
  ['<base href="/"><img src="b.png">', `<img src="${png('b')}">`],
  ['<img srcset="/x.png 2000w,/b.png 900w, a.png 300w">', `<img srcset="${png('b')} 900w">`],
  ['<img srcset="a.png, /b.png 2x">', `<img srcset="${png('a')}">`],
  ['<img src="gone.png">', '<img src="data:,">'],
  ['<img src="//other.example/a.png">', '<img src="https://other.example/a.png">'],
  ['<p style="background:url(a.png)">', `url(&quot;${png('a')}&quot;)`],
  ['<style>p{b:image-set("a.png" 1x, "/b.png" 2x)}</style>', `image-set(url("${png('a')}") 1x, url("${png('b')}") 2x)`],
  [
    '<style>/* url(a.png) */p{content:"url(a.png)";fill:url(#a)}</style>',
    '/* url(a.png) */p{content:"url(a.png)";fill:url(#a)}',
  ],
  [`<style>.a\\'b{b:url(a.png)}.c\\'d{}</style>`, png('a')],
  ['<div><template shadowrootmode="open"><img src="a.png"></template></div>', png('a')],
  [
    '<svg><use href="/i.svg#star"/></svg>',
    '<use href="#star"></use></svg><svg style="position:absolute;width:0;height:0"><svg><symbol id="star">',
  ],
  [
    '<p onclick="a()">a<script>b()</script><noscript>c</noscript><iframe src="/"></iframe>',
    '<p>a<iframe></iframe></p>',
  ],
])('%s', async (source, expected) => {
  const files = { '/docs/a.png': 'a', '/b.png': 'b', '/i.svg': '<svg><symbol id="star"/></svg>' };
  expect((await freeze(source, files)).html).toContain(expected);
});

test('a page whose script picks the colours is marked with the scheme that it has without scripts', async () => {
  const script = '<script>matchMedia("(prefers-color-scheme: dark)")</script>';
  const pages = ['<p>', script, `<html data-theme="dark">${script}`];
  const schemes = await Promise.all(pages.map(async (page) => (await freeze(page)).scheme));
  expect(schemes).toEqual([undefined, 'light', 'dark']);
});

test('a page that is too large, redirects or has a failing image is refused with the cause', async () => {
  await expect(freeze('<img src="/a.png">', { '/a.png': 'x'.repeat(1.6e6) })).rejects.toThrow('limit of 2 MB');
  await expect(freeze('<meta http-equiv="Refresh" content="0;/a">')).rejects.toThrow('redirects');
  await expect(freeze('<img src="/a.png">', { '/a.png': 500 })).rejects.toThrow('/a.png, which answered 500');
});

test('a stored page fits only the files, path, mode, strictness and release that it was made from', () => {
  const project = { files: { a: '1', b: Uint8Array.of(2) } };
  const page = { version: 1, key: pageKey(project), html: '' };
  const same = { files: { b: Uint8Array.of(2), a: '1' }, path: '/', strict: false, mode: 'dev', title: 'Other' };
  expect(isPageOf(same, page)).toBe(true);
  const changes = [
    { files: { a: '1' } },
    { files: { a: '1', b: '3' } },
    { path: '/a' },
    { strict: true },
    { mode: 'build' },
    { astro: '6.4.8' },
  ];
  expect(changes.filter((change) => isPageOf({ ...project, ...change }, page))).toEqual([]);
  expect(
    [null, 'text', { ...page, version: 2 }, { ...page, html: 1 }].filter((json) => isPageOf(project, json)),
  ).toEqual([]);
});

import { parseFragment } from 'parse5';
import { expect, test } from 'vitest';
import { elementSnippet, iframeSnippet } from '../../../project/embed/snippets.ts';

const site = new URL('https://host.example/play/');
const markup = '"><script>&amp;#';

function attributesOf(html: string) {
  const elements = parseFragment(html).childNodes.filter(({ attrs }) => attrs);
  return elements.map(({ attrs }) => Object.fromEntries(attrs.map(({ name, value }) => [name, value])));
}

test('a title cannot break out of the iframe snippet, which keeps the site’s sub-path', () => {
  expect(attributesOf(iframeSnippet(site, '1.abc', markup))).toMatchObject([
    { title: markup, src: 'https://host.example/play/embed.html#1.abc' },
  ]);
});

const options = { layout: 'preview', theme: 'auto', height: '300', open: markup, path: '', label: 'Cart' };

test('an element has the options that differ from their defaults', () => {
  expect(attributesOf(elementSnippet(site, '1.abc', options))[1]).toEqual({
    layout: 'preview',
    height: '300',
    open: markup,
    label: 'Cart',
    link: 'https://host.example/play/#1.abc',
    style: 'display:block;height:300px;overflow:auto',
  });
});

test('an iframe has its height and name as its own, and the other options in its query', () => {
  const [{ src, style, title }] = attributesOf(iframeSnippet(site, '1.abc', 'Untitled', options));
  expect([title, style]).toEqual(['Cart', 'width: 100%; height: 300px; border: 0']);
  expect(Object.fromEntries(new URL(src).searchParams)).toEqual({ layout: 'preview', open: markup });
  expect(new URL(src).hash).toBe('#1.abc');
});

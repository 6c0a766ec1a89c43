import { expect, test } from 'vitest';
import { replaceUrls } from '../../../compiler-wasm/features/styles/urls.ts';

const marked = (css) => replaceUrls(css, async (url) => `<${url}>`);

test.each([
  ['url(a.png)', 'url("<a.png>")'],
  [`URL( 'a b.png' )`, 'url("<a b.png>")'],
  [String.raw`url(a\(1\).png)`, 'url("<a(1).png>")'],
  ['url(a.woff2) format("woff2"), url("é.ttf?v=1#x")', 'url("<a.woff2>") format("woff2"), url("<é.ttf?v=1#x>")'],
  [
    'image-set("a.png" 1x type("image/png"), url(b.png) 2x, "c.png" 3x)',
    'image-set(url("<a.png>") 1x type("image/png"), url("<b.png>") 2x, url("<c.png>") 3x)',
  ],
])('the addresses in %s are replaced', async (css, expected) => expect(await marked(css)).toBe(expected));

test.each([
  'url(https://example.com/a.png)',
  'url(//example.com/a.png)',
  `url("data:image/svg+xml,<svg filter='url(%23a)'/>")`,
  'url()',
  'content: "url(a.png)"',
  '/* url(a.png) */',
  '@import url(a.css);',
  'my-url(a.png)',
])('%s is left alone', async (css) => expect(await marked(css)).toBe(css));

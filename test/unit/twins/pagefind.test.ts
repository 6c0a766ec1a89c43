import { expect, onTestFinished, test, vi } from 'vitest';
import { endpoint, open } from './open.ts';

const page = (body, language = 'en') =>
  `<html lang="${language}"><body><nav>Menu</nav><main data-pagefind-body>${body}</main></body></html>`;

test("Pagefind's twin indexes what pages mark, and answers its search API", async () => {
  const { json, warnings } = await open({
    'site/index.html': page('<h1>Ferns</h1><p data-pagefind-filter="kind:intro">They like water &amp; &lt;shade>.</p>'),
    'site/water/index.html': page(
      `<h1>Water</h1><h2 id="rain">Rain</h2><p>Use a bar<b>rel</b>.</p><p data-pagefind-ignore>Hidden</p>
      <i data-pagefind-filter="kind" data-pagefind-meta="by[title], year:1, or so" title="Ann">care</i>`,
    ),
    'site/de/index.html': page('<h1>Water</h1>', 'de'),
    'site/404.html': '<html lang="en"><body>No water here</body></html>',
    'src/pages/a.js': endpoint(
      `import * as pagefind from 'pagefind'; import fs from 'node:fs';`,
      `const { index } = await pagefind.createIndex();
      await index.addDirectory({ path: 'site' });
      await index.addCustomRecord({ url: '/cafe.pdf', language: 'en', content: 'Café', meta: { title: 'A file' } });
      await index.writeFiles({ outputPath: 'site/pagefind' });
      return fs.readFileSync('site/pagefind/pagefind.js', 'utf8');`,
    ),
  });
  vi.stubGlobal('document', { documentElement: { lang: 'en-GB' } });
  onTestFinished(() => void vi.unstubAllGlobals());
  const pagefind = await import(`data:text/javascript,${encodeURIComponent(await json('/a'))}`);
  await pagefind.options({ baseUrl: '/docs/' });
  const find = async (...args) => Promise.all((await pagefind.search(...args)).results.map(({ data }) => data()));
  const urls = async (...args) => (await find(...args)).map(({ url }) => url);

  expect(await urls('wat')).toEqual(['/docs/water/', '/docs/']);
  expect(await find('barrel')).toMatchObject([
    {
      meta: { title: 'Water', by: 'Ann', year: '1, or so' },
      sub_results: [{ title: 'Rain', url: '/docs/water/#rain', excerpt: 'Rain Use a <mark>barrel</mark>. care' }],
    },
  ]);
  expect((await find('shade'))[0].excerpt).toBe('Ferns They like water &amp; &lt;<mark>shade</mark>&gt;.');
  expect(await Promise.all(['menu', 'hidden', 'cafe'].map((term) => urls(term)))).toEqual([[], [], ['/docs/cafe.pdf']]);
  expect(await pagefind.filters()).toEqual({ kind: { intro: 1, care: 1 } });
  expect(await urls(null, { filters: { kind: { any: ['intro', 'other'] } } })).toEqual(['/docs/']);
  expect(warnings()).toEqual([expect.stringContaining('Pagefind')]);
});

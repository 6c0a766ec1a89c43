import sharp from 'sharp';
import { expect, test } from './support/fixtures.ts';

const photo = async () =>
  new Uint8Array(
    await sharp({ create: { width: 80, height: 40, channels: 3, background: 'teal' } })
      .jpeg()
      .toBuffer(),
  );
const svg = (content) => `<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20">${content}</svg>`;

test('a twin downloads WebAssembly only for the work that needs it', async ({ context, openSandbox }) => {
  const downloads = [];
  context.on('request', (request) =>
    downloads.push(...(/([\w-]+?)-\w{8}\.(?:wasm|ttf)$/.exec(request.url())?.slice(1) ?? [])),
  );
  const sandbox = await openSandbox({
    'src/photo.jpg': await photo(),
    'src/pages/index.astro': 'Home',
    'src/pages/idle.js': `import sharp from 'sharp'; import * as esbuild from 'esbuild';
      import { getImage } from 'astro:assets'; import photo from '../photo.jpg';
      export const GET = async () => Response.json([(await sharp('src/photo.jpg').metadata()).width, (await getImage({ src: photo, width: 8 })).src]);`,
    'src/pages/small.js': `import sharp from 'sharp';
      export const GET = async () => new Response(await sharp('src/photo.jpg').resize(8).webp().toBuffer());`,
    'src/pages/text.js': `import { Resvg } from '@resvg/resvg-js';
      export const GET = () => new Response(new Resvg('${svg('<text y="15">Hi</text>')}').render().asPng());`,
    'src/pages/css.js': `import { transform } from 'lightningcss';
      export const GET = () => new Response(transform({ code: Buffer.from('a { color: #f00 }'), minify: true }).code);`,
  });
  const [width, url] = JSON.parse((await sandbox.request('/idle')).text);
  expect([width, (await sandbox.request(url)).status]).toEqual([80, 200]);
  expect(downloads.filter((name) => !name.includes('wasi'))).toEqual([]);

  expect(await sharp((await sandbox.request('/small')).body).metadata()).toMatchObject({ format: 'webp', width: 8 });
  expect(downloads.filter((name) => !name.includes('wasi'))).toEqual(['mozjpeg_dec', 'webp_enc_simd']);
  expect((await sharp((await sandbox.request('/text')).body).stats()).channels[3].max).toBeGreaterThan(0);
  expect((await sandbox.request('/css')).text).toBe('a{color:red}');
});

test('a build has real AVIF, a drawn SVG, and a search that works', async ({ openSandbox }) => {
  const sandbox = await openSandbox(
    {
      'astro.config.mjs': `import { createIndex } from 'pagefind'; import { spawnSync } from 'node:child_process';
        // Starlight asks Git for dates in the same way.
        if (!spawnSync('git').error) throw new Error('Git has run.');
        const search = { name: 'search', hooks: { async 'astro:build:done'({ dir }) {
          const { index } = await createIndex();
          await index.addDirectory({ path: dir.pathname });
          await index.writeFiles({ outputPath: dir.pathname + 'pagefind' });
        } } };
        export default { integrations: [search], image: { dangerouslyProcessSVG: true } };`,
      'src/photo.jpg': await photo(),
      'src/badge.svg': svg('<rect width="40" height="20" fill="red"/>'),
      'src/pages/ferns.astro': '<html><body><h1>Ferns</h1>They like shade.</body></html>',
      'src/pages/index.astro': `---
import { Image } from 'astro:assets'; import photo from '../photo.jpg'; import badge from '../badge.svg';
---
<html><body><Image src={photo} width={20} format="avif" alt="" /><Image src={photo} width={10} format="gif" alt="" /><Image src={badge} format="png" alt="" /></body></html>`,
    },
    { mode: 'build', path: '/' },
  );
  const sources = [...(await sandbox.request('/')).text.matchAll(/<img src="(.*?)"/g)].map(([, source]) => source);
  const served = async (url) => {
    const { mediaType, width } = await sharp((await sandbox.request(url)).body).metadata();
    return [url.split('.').at(-1), mediaType, width];
  };
  expect(await Promise.all(sources.map(served))).toEqual([
    ['avif', 'image/avif', 20],
    ['gif', 'image/gif', 10],
    ['png', 'image/png', 40],
  ]);

  const search = `import('/pagefind/pagefind.js').then((pagefind) => pagefind.search('shad')).then(({ results }) => results[0].data())`;
  await expect
    .poll(() => sandbox.preview()?.evaluate(search).catch(String))
    .toMatchObject({ url: '/ferns/', meta: { title: 'Ferns' } });
});

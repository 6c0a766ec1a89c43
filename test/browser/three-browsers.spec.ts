import { encodeLink } from '../../web/project/link.ts';
import { drivers } from './support/drivers.ts';
import { expect, test } from './support/fixtures.ts';

const files = {
  'astro.config.mjs': `import node from '@astrojs/node';
import preact from '@astrojs/preact';
export default { output: 'server', adapter: node({ mode: 'standalone' }), integrations: [preact()] };`,
  'src/middleware.ts': `export const onRequest = (context: any, next: any) =>
  context.url.pathname === '/club' && !context.cookies.has('name') ? context.redirect('/login') : next();`,
  'src/Motto.md': '',
  'src/Counter.jsx': `import { useEffect, useState } from 'preact/hooks';
export default function Counter() {
  const [count, setCount] = useState('-');
  useEffect(() => setCount(0), []);
  return <button onClick={() => setCount(count + 1)}>Count {count}</button>;
}`,
  'src/pages/index.astro': `---\nimport Motto from '../Motto.md';\n---\n<h1>Home</h1><a href="/club">Club</a><main><Motto /></main>`,
  'src/pages/login.astro': `---
if (Astro.request.method === 'POST') {
  Astro.cookies.set('name', String((await Astro.request.formData()).get('name')), { httpOnly: true });
  return Astro.redirect('/club');
}
---
<h1>Sign in</h1><form method="post"><input name="name" /><button>Enter</button></form>`,
  'src/pages/club.astro': `---\nimport Counter from '../Counter.jsx';\n---\n<h1>Welcome, {Astro.cookies.get('name').value}</h1><Counter client:load />`,
};

const inPreview = (selector) => ['iframe[title=Preview]', 'iframe[name=orrery-preview]', selector];

for (const [name, { open }] of Object.entries(drivers)) {
  test(`in ${name}: edit, navigate, sign in, hydrate an island, share and embed`, async ({ baseURL, blog }) => {
    test.skip(!open, `${name} is not installed`);
    const browser = await open();
    const read = (trail, work) => expect.poll(() => browser.evaluate(trail, work).catch(String), { timeout: 60_000 });
    const textOf = (selector) => read(inPreview(selector), (element) => element.textContent.trim());
    try {
      await browser.goto(`${baseURL}#${encodeLink({ files, open: 'src/Motto.md' })}`);
      await textOf('h1').toBe('Home');
      await read(['.cm-content'], (editor) => editor.isContentEditable).toBe(true);
      await browser.type(['.cm-content'], 'per aspera');
      await textOf('main').toBe('per aspera');

      await browser.click(inPreview('a'));
      await textOf('h1').toBe('Sign in');
      await browser.type(inPreview('input'), 'Ada');
      await browser.click(inPreview('button'));
      await textOf('h1').toBe('Welcome, Ada');
      await read(inPreview('h1'), () => [location.pathname, !!navigator.serviceWorker.controller]).toEqual([
        '/club',
        true,
      ]);
      await textOf('button').toBe('Count 0');
      await browser.click(inPreview('button'));
      await textOf('button').toBe('Count 1');

      await browser.click(['button::text(Share)']);
      await read(['textarea[aria-label=Link]'], (field) => field.value).toContain('#1.');
      const link = await browser.evaluate(['textarea[aria-label=Link]'], (field) => field.value);
      const post = `<!doctype html><script type="module" src="${baseURL}orrery.js"></script><orrery-playground path="/" link="${link}"></orrery-playground>`;
      await browser.goto(await blog({ '/': post }));
      await textOf('main').toBe('per aspera');
    } finally {
      await browser.close();
    }
  });
}

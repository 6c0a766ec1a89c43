// What hot updates do beyond the `hot-*` conformance cases: faults, events, and reloads that do not blink.
import { decode } from 'fast-png';
import { expect, test } from './support/fixtures.ts';

/** Each framework's counter, showing the value of the expression `label`. */
const ISLANDS = {
  'react/Tally.jsx': (label) => `import { useState } from 'react';
export default function Tally() {
  const [count, setCount] = useState(0);
  return <button onClick={() => setCount(count + 1)}>{${label}} {count}</button>;
}`,
  'preact/Tally.jsx': (label) => `import { useState } from 'preact/hooks';
export default function Tally() {
  const [count, setCount] = useState(0);
  return <button onClick={() => setCount(count + 1)}>{${label}} {count}</button>;
}`,
  'solid/Tally.jsx': (label) => `import { createSignal } from 'solid-js';
export default function Tally() {
  const [count, setCount] = createSignal(0);
  return <button onClick={() => setCount(count() + 1)}>{${label}} {count()}</button>;
}`,
  'Tally.vue': (label) => `<script setup>\nimport { ref } from 'vue';\nconst count = ref(0);\n</script>
<template><button @click="count++">{{ ${label} }} {{ count }}</button></template>`,
  'Tally.svelte': (label) => `<script>\nlet count = $state(0);\n</script>
<button onclick={() => count++}>{${label}} {count}</button>`,
};

const CONFIG = `import preact from '@astrojs/preact';
import react from '@astrojs/react';
import solid from '@astrojs/solid-js';
import svelte from '@astrojs/svelte';
import vue from '@astrojs/vue';
const own = (name) => ({ include: ['**/' + name + '/*'] });
export default { integrations: [react(own('react')), preact(own('preact')), solid(own('solid')), svelte(), vue()] };`;

const islandProject = (names) => ({
  'astro.config.mjs': CONFIG,
  ...Object.fromEntries(names.map((name) => [`src/${name}`, ISLANDS[name](`'first'`)])),
  'src/pages/index.astro': `---\n${names.map((name, index) => `import C${index} from '../${name}';`).join('\n')}\n---
<html><head></head><body><input />${names.map((_, index) => `<C${index} client:load />`).join('')}</body></html>`,
});

async function openIslands(openSandbox, names, files = {}) {
  const sandbox = await openSandbox({ ...islandProject(names), ...files });
  await sandbox.navigate('/');
  const preview = await sandbox.preview();
  await expect(preview.locator('astro-island[ssr]')).toHaveCount(0);
  await preview.locator('input').fill('kept');
  const errorFiles = async () => (await sandbox.problems()).map(({ location }) => location?.file);
  return { sandbox, preview, errorFiles };
}

test('an island that does not compile, or throws, comes back when it is mended @main', async ({ openSandbox }) => {
  // Solid comes last, because only a reload brings back a component of its that has thrown.
  const names = Object.keys(ISLANDS).sort((a, b) => +a.includes('solid') - +b.includes('solid'));
  const { sandbox, preview, errorFiles } = await openIslands(openSandbox, names);
  for (const button of await preview.locator('button').all()) await button.click();
  for (const [index, name] of names.entries()) {
    const file = `src/${name}`;
    const button = preview.locator('astro-island').nth(index).locator('button');
    await sandbox.write({ [file]: ISLANDS[name](`'half`) });
    await expect.poll(errorFiles, name).toContain(file);
    await expect(button).toHaveText('first 1');
    await sandbox.write({ [file]: ISLANDS[name](`'second'`) });
    await expect(button, name).toHaveText(`second ${/solid|svelte/.test(name) ? 0 : 1}`);
    await expect.poll(errorFiles, name).toEqual([]);

    await sandbox.write({ [file]: ISLANDS[name]('count.no.such') });
    await expect.poll(errorFiles, name).not.toEqual([]);
    await sandbox.write({ [file]: ISLANDS[name](`'third'`) });
    await expect(button, name).toHaveText(/^third \d$/);
    await expect.poll(errorFiles, name).toEqual([]);
    await expect(preview.locator('input'), name).toHaveValue(name.includes('solid') ? '' : 'kept');
  }
});

test("after a hot update, the events, the page's HTML and the places of logs are those of the new code", async ({
  openSandbox,
}) => {
  const file = 'src/react/Tally.jsx';
  const source = ISLANDS['react/Tally.jsx'];
  const { sandbox, preview, errorFiles } = await openIslands(openSandbox, ['react/Tally.jsx']);
  const earlier = { page: (await sandbox.events('page')).length, request: (await sandbox.events('request')).length };
  const since = async (type) => (await sandbox.events(type)).slice(earlier[type]);

  await sandbox.write({ [file]: `${source(`'second'`)}\nconsole.log('ran');` });
  await expect(preview.locator('button')).toHaveText('second 0');
  await expect.poll(() => sandbox.call('pageHtml')).toContain('<button>second');
  await expect.poll(() => since('page')).toMatchObject([{ status: 200, loading: false }]);
  await expect.poll(async () => (await since('request')).find(({ path }) => path === '/')?.byEdit).toBe(true);
  await expect
    .poll(async () => (await sandbox.events('logs')).flat().findLast(({ side }) => side === 'browser')?.location)
    .toMatchObject({ file, line: 6 });

  // This works in the browser, and would break the next load of the page.
  await sandbox.write({ [file]: source('window.location.pathname') });
  await expect.poll(errorFiles).toHaveLength(1);
  await sandbox.write({ [file]: source(`'third'`) });
  await expect.poll(errorFiles).toEqual([]);
  await expect(preview.locator('input')).toHaveValue('kept');
});

for (const [serviceWorkers, colorScheme] of [
  ['allow', 'light'],
  ['block', 'dark'],
] as const) {
  test.describe(`with service workers set to ${serviceWorkers}, in ${colorScheme}`, () => {
    test.use({ serviceWorkers, colorScheme, viewport: { width: 300, height: 200 } });

    test('a reload after hot updates has their code, and no frame of it is empty', async ({ page, openSandbox }) => {
      const file = 'src/preact/Tally.jsx';
      const pageWith = (text) => `---\nimport Tally from '../preact/Tally.jsx';\n---
<html><head><style is:global>html { color-scheme: light dark } button { position: fixed; inset: 0; border: 0; background: red }</style></head>
<body><input style="position: fixed; bottom: 0; z-index: 1" /><Tally client:only="preact" /><p>${text}</p></body></html>`;
      const files = { 'src/pages/index.astro': pageWith('one') };
      const { sandbox, preview } = await openIslands(openSandbox, ['preact/Tally.jsx'], files);
      await sandbox.write({ [file]: ISLANDS['preact/Tally.jsx'](`'second'`) });
      await expect(preview.locator('button')).toHaveText('second 0');

      const corners = [];
      const session = await page.context().newCDPSession(page);
      session.on('Page.screencastFrame', ({ data, sessionId }) => {
        const { data: pixels, width, channels } = decode(Buffer.from(data, 'base64'));
        const at = (4 * width + 4) * channels;
        corners.push(pixels.slice(at, at + 3).join());
        session.send('Page.screencastFrameAck', { sessionId }).catch(() => {});
      });
      await session.send('Page.startScreencast', { format: 'png' });
      for (const text of ['two', 'three', 'four']) {
        await sandbox.write({ 'src/pages/index.astro': pageWith(text) });
        await expect(preview.locator('p')).toHaveText(text);
        await expect(preview.locator('button')).toHaveText('second 0');
        // A click waits until the page is being painted again.
        await preview.locator('button').click();
      }
      await preview.locator('button').evaluate(({ style }) => (style.background = 'blue'));
      await expect.poll(() => corners.at(-1)).toBe('0,0,255');
      expect([...new Set(corners)]).toEqual(['255,0,0', '0,0,255']);
    });
  });
}

import { expect, test } from './support/fixtures.ts';

const pageWith = (file, directive = 'client:load') =>
  `---\nimport Counter from '../${file}';\n---\n<html><head><title>Island</title></head><body><Counter ${directive} /></body></html>`;

const configWith = (...names) =>
  `${names.map((name, index) => `import f${index} from '@astrojs/${name}';`).join('\n')}
export default { integrations: [${names.map((_, index) => `f${index}()`)}] };`;

const REACT = `import { useState } from 'react';
export default function Counter() {
  const [count, setCount] = useState(0);
  return <button onClick={() => setCount(count + 1)}>React {count}</button>;
}`;

const VUE = `<script setup>\nimport { ref } from 'vue';\nconst count = ref(0);\n</script>
<template><button @click="count++">Vue {{ count }}</button></template>`;

async function expectToCount(sandbox, label) {
  const preview = await sandbox.preview();
  await expect(preview.locator('astro-island:not([ssr]) button')).toHaveText(`${label} 0`);
  await preview.locator('astro-island button').click();
  await expect(preview.locator('astro-island button')).toHaveText(`${label} 1`);
}

test('a framework is downloaded only once a project uses it, and a missing integration is one click away', async ({
  context,
  openSandbox,
}) => {
  const downloads = [];
  context.on('request', (request) => request.url().includes('/__orrery/shipped/') && downloads.push(request.url()));
  const downloaded = (pattern) => downloads.some((url) => pattern.test(url));
  const sandbox = await openSandbox({ 'src/pages/index.astro': '<h1>Plain</h1>', 'package.json': '{}' });
  await sandbox.navigate('/');
  expect(downloads).toEqual([]);

  await sandbox.write({ 'src/Counter.jsx': REACT, 'src/pages/index.astro': pageWith('Counter.jsx', '') });
  expect((await sandbox.request('/')).status).toBe(500);
  const [problem] = await sandbox.problems();
  expect(problem).toMatchObject({ title: 'NoMatchingRenderer', location: { file: 'src/Counter.jsx' } });
  expect(problem.message).toContain('Unable to render `Counter`.');
  await (await sandbox.preview()).parentFrame().getByRole('button', { name: 'Add @astrojs/react' }).click();
  await expect.poll(async () => (await sandbox.request('/')).text).toContain('<button>React');
  const [changes] = await sandbox.events('files');
  expect(changes['astro.config.mjs']).toContain('integrations: [react()]');
  expect(Object.keys(JSON.parse(changes['package.json']).dependencies)).toEqual([
    '@astrojs/react',
    'react',
    'react-dom',
  ]);
  expect(downloaded(/react-dom_server/)).toBe(true);
  expect(downloaded(/react-dom_client/)).toBe(false);

  await sandbox.write({ 'src/pages/index.astro': pageWith('Counter.jsx') });
  await sandbox.navigate('/');
  await expectToCount(sandbox, 'React');
  expect(downloaded(/vue|svelte|solid|preact|babel|lit/)).toBe(false);

  await sandbox.write({
    'src/Counter.vue': VUE,
    'src/pages/index.astro': pageWith('Counter.vue', 'client:only="vue"'),
  });
  expect((await sandbox.request('/')).status).toBe(500);
  const [{ fix }] = await sandbox.problems();
  expect(fix.changes['astro.config.mjs']).toContain('integrations: [react(), vue()]');
  await sandbox.write(fix.changes);
  await sandbox.navigate('/');
  await expectToCount(sandbox, 'Vue');
  expect(downloaded(/svelte|babel/)).toBe(false);
});

test('a fault in a component names its file and line', async ({ openSandbox }) => {
  const faults = [
    ['Syntax.tsx', `import 'react';\nexport default () => (\n  <p>{1 +}</p>\n);`, 3],
    ['Tags.jsx', `export default () => (\n  <p>\n  </b>\n);`, 3],
    ['Throws.jsx', `import 'react';\nexport default function Throws() {\n  return <p>{missing}</p>;\n}`, 3],
    ['Solid.tsx', `import 'solid-js';\n\nexport default () => <p></b>;`, 3],
    ['Markup.svelte', `<script>let a = 1;</script>\n\n{#if a}\n<p>{a +}</p>{/if}`, 4],
    ['Throws.svelte', `<script lang="ts">\n  const a: number = 1;\n  missing(a);\n</script>`, 3],
    ['Script.vue', `<template><p /></template>\n<script setup>\nconst a = ;\n</script>`, 3],
    ['Macro.vue', `<template><p /></template>\n<script setup>\n\ndefineProps(); defineProps();\n</script>`, 4],
    ['Template.vue', `<script setup>\nconst a = 1;\n</script>\n<template>\n<p v-else>{{ a }}</p>\n</template>`, 5],
    [
      'Throws.vue',
      `<template><p /></template>\n<script setup lang="ts">\nconst a: number = 1;\nmissing(a);\n</script>`,
      4,
    ],
    ['Style.vue', `<template><p /></template>\n<style scoped>\n\np { color: red;\n</style>`, 4],
  ];
  const sandbox = await openSandbox({ 'src/pages/index.astro': '' });
  for (const [name, code, line] of faults) {
    const framework = name.startsWith('Solid') ? 'solid-js' : name.endsWith('sx') ? 'react' : name.split('.')[1];
    await sandbox.write({
      'astro.config.mjs': configWith(framework),
      [`src/${name}`]: code,
      'src/pages/index.astro': pageWith(name),
    });
    await sandbox.request('/');
    await expect.soft
      .poll(async () => (await sandbox.problems()).find(({ severity }) => severity === 'error'), name)
      .toMatchObject({ location: { file: `src/${name}`, line } });
  }
});

test('an idle island hydrates even if the browser gives its frame no idle time', async ({ context, openSandbox }) => {
  // Chromium does this to a few page loads in a hundred on a busy machine.
  await context.addInitScript(() => {
    window.requestIdleCallback = (callback, options) => options?.timeout && setTimeout(callback, options.timeout);
  });
  const sandbox = await openSandbox({
    'astro.config.mjs': configWith('preact'),
    'src/Counter.jsx': `export default () => <p>Island</p>;`,
    'src/pages/index.astro': pageWith('Counter.jsx', 'client:idle'),
  });
  await sandbox.navigate('/');
  await expect(sandbox.preview().locator('astro-island:not([ssr])')).toHaveText('Island');
});

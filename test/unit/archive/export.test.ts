import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { unzipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../../../build/target.ts';
import own from '../../../package.json' with { type: 'json' };
import { exportProject } from '../../../project/archive/export.ts';
import { importProject } from '../../../web/app/projects/read-dropped.ts';
import { importedPackages } from '../../../project/imports/imported-packages.ts';
import { runnableFiles } from '../../../project/archive/runnable.ts';
import { astroEnv, devFlags, startDev } from '../../support/real-astro.ts';
import { scratchFolder } from '../../support/scratch.ts';

const manifestOf = (files) => JSON.parse(runnableFiles({ files })['package.json']);

test('packages are found in code of every kind', () => {
  const files = {
    'src/a.astro': `---\nimport {\n  a, // first\n} from 'one/deep?raw';\n---\n<p>It's</p><script>import '@two/x/y'</script>`,
    'src/b.ts': `export * from "three"; const url = 'http://x'; await import('four');`,
    'src/c.mdx': `import Five from 'five';\n\n# Hi`,
    'src/d.css': `@import 'tailwindcss';\n@plugin "@tailwindcss/typography";`,
    'src/e.vue': '<style lang="scss"></style>',
  };
  expect(importedPackages(files).join(' ')).toBe('one @two/x three four five tailwindcss @tailwindcss/typography sass');
});

test('samples, comments, aliases and built-in modules are not taken for packages', () => {
  const files = {
    'tsconfig.json': '{ // aliases\n "compilerOptions": { "baseUrl": "src", "paths": { "@ui/*": ["ui/*"] } } }',
    'astro.config.mjs': `export default { vite: { resolve: { alias: { widgets: '/src/w' } } } }`,
    'src/lib/a.ts': `// import 'a'\nconst b = \`import b from 'b'\`, c = "import c from 'c'"; Array.from('d');`,
    'src/b.ts': `import '@ui/Card'; import 'widgets/x'; import 'lib/a'; import 'fs'; import 'node:os'; import 'astro:env'`,
    'src/c.mdx': "```js\nimport e from 'e'\n```",
    'src/d.md': `import f from 'f'`,
    'src/e.astro': `<pre>import g from 'g'</pre>`,
    'src/f.css': `@import 'reset.css';`,
    'src/reset.css': '',
  };
  expect(importedPackages(files)).toEqual([]);
});

test.each([
  [
    'JSX text that looks like a comment',
    'a.tsx',
    `const a = <p>src/*</p>;\nimport b from 'found';\nconst c = <p>*/</p>;`,
  ],
  ['a pattern with a quote in it', 'a.ts', "const a = /[`']/; await import('found'); const b = `x`;"],
  ['a cast', 'a.ts', `const a = <string>b;\nrequire('found');`],
  ['import attributes', 'a.js', `import a from './a.json' with { type: 'json' }\nimport b from 'found'`],
  ['a template', 'a.js', 'const a = `${(await import(`found`)).x} import "no"`;'],
  ['half-typed code', 'a.js', `const a = (1 + ;\nimport b from 'found';`],
  ['an import of types', 'a.ts', `import type { A } from 'mdast';\nexport { b } from 'found';`],
  ['a fence in a string', 'a.astro', "---\nconst a = `\n---\n`;\nimport 'found';\n---"],
  [
    'markup in an expression',
    'a.astro',
    `{a.map(() => <p>It's</p>) && import('found')}<script is:inline>import 'no'</script>`,
  ],
  ['a sample of a script', 'a.astro', `<Code code={'<script>import "no"</script>'} /><style>@import 'found';</style>`],
  [
    'a comment in markup',
    'a.svelte',
    `<!-- <script>import 'no'</script> --><script generics="T extends A<B>">import 'found'</script>`,
  ],
  ['a nested fence', 'a.mdx', "````md\n```\n\nimport a from 'no'\n\n```\n````\n\nimport b from 'found'"],
  ['a mistake in MDX', 'a.mdx', `import b from 'found'\n\n<Open`],
  [
    'a string that looks like a comment',
    'a.css',
    `@source "a/*";\n@import url(found/a.css);\na { content: "*/ @import 'no'" }`,
  ],
  [
    'the other plugins of PostCSS',
    'postcss.config.mjs',
    `export default { plugins: { found: { no: 1 } } } // autoprefixer`,
  ],
  ['a list in YAML', '.postcssrc', 'plugins:\n  found: {}'],
])('an import is found despite %s', (_, path, text) => {
  expect(importedPackages({ [path]: text })).toEqual(['found']);
});

test('only the keys of the alias table are aliases', () => {
  const config = `import icon from 'icon'; export default { vite: { resolve: { alias: [{ find: /^@ui\\// }, { find: 'lib' }] } },
    image: { service: 1 }, marked: {}, 'left-pad': 1 }`;
  const code = `import 'marked'; import 'left-pad'; import '@ui/a'; import 'lib/b'`;
  expect(importedPackages({ 'astro.config.mjs': config, 'src/a.ts': code })).toEqual(['icon', 'marked', 'left-pad']);
});

test('Sass loads packages, and partials that are not packages', () => {
  const files = {
    'src/a.scss': `@use 'sass:math'; @use 'colours'; @use 'pkg:bulma' with ($a: 'no');`,
    'src/x/_colours.scss': '',
  };
  expect(importedPackages(files)).toEqual(['bulma', 'sass']);
});

test('a package.json is completed, and never loses what the user wrote', () => {
  const page = { 'src/a.ts': `import 'left-pad'; import 'pinned'; import 'nanostores'` };
  expect(
    manifestOf({
      ...page,
      'package.json': '{"name":"mine","scripts":{"x":"y"},"devDependencies":{"astro":"^4"}}',
      'package-lock.json': '{"packages":{"node_modules/pinned":{"version":"1.2.3"}}}',
    }),
  ).toEqual({
    name: 'mine',
    scripts: { dev: 'astro dev', x: 'y' },
    devDependencies: { astro: '^4' },
    dependencies: { 'left-pad': 'latest', pinned: '1.2.3', nanostores: own.devDependencies.nanostores },
  });
  expect(runnableFiles({ files: { ...page, 'package.json': '{ broken' } })['package.json']).toBe('{ broken');
});

test('an export imports again as the same files', async () => {
  const files = { 'src/pages/日本 é.astro': '<p>日本</p>\r\n', 'public/a.png': Uint8Array.of(0, 255), '.env': 'A=1' };
  const zip = exportProject({ files, title: '../Crème brûlée!' });
  expect(zip.name).toBe('creme-brulee.zip');
  expect((await importProject([zip])).project.files).toEqual({ ...files, 'package.json': expect.any(String) });
});

test('an exported zip runs under real Astro with npm install and npm run dev', { tags: ['end-to-end'] }, async () => {
  const zip = exportProject({
    title: 'Demo',
    files: {
      'astro.config.mjs': `import preact from '@astrojs/preact';\nexport default { integrations: [preact()] };`,
      'src/Count.jsx': `import { atom } from 'nanostores';\nexport default () => <b>{atom(7).get()}</b>;`,
      'src/pages/index.astro': `---\nimport Count from '../Count.jsx';\n---\n<h1>Café <Count /></h1>`,
    },
  });
  // Outside the checkout, so that a package missing from package.json is not found by accident.
  const scratch = scratchFolder(onTestFinished, unzipSync(new Uint8Array(await zip.arrayBuffer())));
  const root = path.join(scratch, 'demo');

  // With no registry to ask, the declared packages are linked in. npm fails unless they meet the declared versions.
  for (const name of Object.keys(JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8')).dependencies)) {
    const link = path.join(root, 'node_modules', name);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.symlinkSync(fs.realpathSync(path.join(ROOT, 'node_modules', name)), link);
  }
  const env = { ...astroEnv, npm_config_cache: path.join(scratch, 'npm-cache') };
  await promisify(execFile)('npm', ['install', '--offline', '--ignore-scripts', '--no-audit'], { cwd: root, env });

  const server = await startDev(root, ['npm', 'run', 'dev', '--offline', '--', ...devFlags]);
  onTestFinished(server.stop);
  expect(await (await fetch(server.url)).text()).toMatch(/Café <b>7<\/b>/);
});

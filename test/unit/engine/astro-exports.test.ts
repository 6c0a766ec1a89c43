import fs from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { DIST, ROOT } from '../../../build/target.ts';
import { openProject } from '../../../compiler-wasm/entries/node/open-project.ts';

const ASTRO = `${ROOT}/node_modules/astro`;

/** The dev toolbar, Vite's client, a bundled server's entries, the image endpoint's helpers, and the tsconfig presets. */
const LEFT_OUT =
  /tsconfigs|dev-toolbar|client\/hmr|astro-island\.js|^astro\/entrypoints\/|endpoint\/(config|loadImage|shared)$/;

/** Every specifier that Astro's package.json allows. */
function specifiers() {
  const { exports } = JSON.parse(fs.readFileSync(`${ASTRO}/package.json`, 'utf8'));
  return Object.entries(exports).flatMap(([key, target]) => {
    if (!key.includes('*')) return `astro${key.slice(1)}`;
    const [before, after] = target.slice(2).split('*');
    return fs
      .readdirSync(`${ASTRO}/${before}`, { recursive: true })
      .filter((file) => /\.(js|json|astro|css)$/.test(file) && file.endsWith(after))
      .map((file) => `astro${key.slice(1).replace('*', file.slice(0, file.length - after.length))}`);
  });
}

async function answerOf(code, config = '{}') {
  const files = {
    'astro.config.mjs': `export default ${config};`,
    'src/pages/a.js': `export const GET = async () => Response.json(await (async () => { ${code} })());`,
  };
  const project = await openProject({ deployment: DIST, registry: 'http://127.0.0.1:9/', files });
  onTestFinished(project.close);
  const { body, problem } = await project.request('/a');
  return problem?.message ?? JSON.parse(new TextDecoder().decode(body));
}

test('every public export of astro can be imported', async () => {
  const names = [...specifiers().filter((name) => !LEFT_OUT.test(name)), 'astro:static-paths', 'astro/runtime/server'];
  expect(names.length).toBeGreaterThan(100);
  const failures = await answerOf(
    `const failures = [];
    for (const name of ${JSON.stringify(names)}) await import(name).catch((error) => failures.push(name + ': ' + error.message));
    return failures;`,
    `{ i18n: { defaultLocale: 'en', locales: ['en'] } }`,
  );
  expect(failures).toEqual([]);
});

test("a rarely used export shares its state with Astro's runtime", async () => {
  const code = `const { HTMLString } = await import('astro/runtime/server/escape.js');
    return (await import('astro/runtime/server/index.js')).markHTMLString('a') instanceof HTMLString;`;
  expect(await answerOf(code)).toBe(true);
});

test('a function that needs Vite says so when it is called', async () => {
  expect(await answerOf(`(await import('astro')).dev();`)).toContain("Astro's dev() needs Vite");
});

test("project code has Zod's translated messages", async () => {
  const code = `const { z } = await import('astro/zod');
    return z.string().safeParse(1, { error: z.locales.de().localeError }).error.issues[0].message;`;
  expect(await answerOf(code)).toContain('Ungültige Eingabe');
});

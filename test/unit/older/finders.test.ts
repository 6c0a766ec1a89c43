import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { isSourceFile, mayBeOlder } from '../../../compiler-wasm/features/older/signs.ts';
import { component, examine, projectOf } from './support.ts';

const PAGE = 'src/pages/index.astro';
const API = 'src/pages/a.json.ts';
const CONFIG = 'astro.config.mjs';
const LAYOUT = 'src/layouts/Post.astro';
const MODULES = `Object.values(import.meta.glob('./*.md', { eager: true }))`;
const CANONICAL = 'new URL(Astro.url.pathname, Astro.site ?? Astro.url)';
const JSON_TYPE = `{ headers: { 'content-type': 'application/json' } }`;

const asFile = (file, code) => (file.endsWith('.astro') && !code.includes('<p') ? component(code) : code);

describe('a use is found, runs on the same lines, and is fixed', () => {
  test.each([
    [PAGE, `const a = await Astro.glob('./*.md');`, `const a = ${MODULES};`],
    [PAGE, `const a = await Astro?.glob(\n'./*.md',\n);`, `const a = ${MODULES};`],
    [PAGE, `const a = Astro['glob']('./*.md').then(f);`, `const a = Promise.resolve(${MODULES}).then(f);`],
    [PAGE, `const { glob } = Astro; await glob('./*.md');`, `const { glob } = Astro; ${MODULES};`],
    [
      PAGE,
      `await Astro.glob<T>('./*.md');`,
      `${MODULES.replace('glob', "glob<import('astro').MarkdownInstance<T>>")};`,
    ],
    [PAGE, `<p>é😀{(await Astro.glob('./*.md')).length}</p>`, `<p>é😀{(${MODULES}).length}</p>`],
    [
      PAGE,
      `const a = () => Astro.fetchContent('*.md');`,
      `const a = () => ${MODULES}.map((file) => ({ ...file.frontmatter, url: file.url }));`,
    ],
    [PAGE, `const a = Astro.request?.canonicalURL.href;`, `const a = ${CANONICAL}.href;`],
    [PAGE, `const { canonicalURL: a, url } = Astro.request;`, `const { url } = Astro.request, a = ${CANONICAL};`],
    [PAGE, `const { request: { canonicalURL } } = Astro;`, `const canonicalURL = ${CANONICAL};`],
    [PAGE, `const { request } = Astro; f(request.params);`, `const { request } = Astro; f(Astro.params);`],
    [PAGE, `const { site = 'x' } = Astro.config;`, `const site = Astro.site?.href ?? ('x');`],
    [PAGE, `export let a: string;\nexport let b = 2;`, `let { a } = Astro.props;\nlet { b = 2 } = Astro.props;`],
    [
      LAYOUT,
      `const { content } = Astro.props; f(content.astro.headers);`,
      `const { content } = Astro.props; f(Astro.props.headings);`,
    ],
    [
      PAGE,
      `import { ViewTransitions as V } from 'astro:transitions';`,
      `import { ClientRouter as V } from 'astro:transitions';`,
    ],
    [
      PAGE,
      component(
        `import { ViewTransitions } from 'astro:transitions';`,
        '<ViewTransitions></ViewTransitions><p>ViewTransitions</p>',
      ),
      component(
        `import { ClientRouter } from 'astro:transitions';`,
        '<ClientRouter></ClientRouter><p>ViewTransitions</p>',
      ),
    ],
    [
      PAGE,
      component(`import * as T from 'astro:transitions';`, '<p><T.ViewTransitions /></p>'),
      component(`import * as T from 'astro:transitions';`, '<p><T.ClientRouter /></p>'),
    ],
    [
      'src/a.ts',
      `import { sequence, createContext } from "astro:middleware";`,
      `import { sequence, createContext } from "astro/middleware";`,
    ],
    [
      'src/a.mjs',
      `const { trySerializeLocals } = await import('astro:middleware');`,
      `const { trySerializeLocals } = await import('astro/middleware');`,
    ],
    [
      CONFIG,
      `export default defineConfig({ output: "hybrid" });`,
      `export default defineConfig({ output: "static" });`,
    ],
    [
      'astro.config.ts',
      `const c = { a: 1, experimental: { middleware: true } } satisfies C; export default c;`,
      `const c = { a: 1 } satisfies C; export default c;`,
    ],
    [
      CONFIG,
      `export default { experimental: { middleware: true, b: 1 } };`,
      `export default { experimental: { b: 1 } };`,
    ],
    [CONFIG, `export default { buildOptions: { site: 'x' } };`, `export default { site: 'x' };`],
    [API, `export const get = () => ({ body: 'x' });`, `export const GET = () => (new Response('x', ${JSON_TYPE}));`],
    [
      API,
      `export function GET() { return { body, encoding: 'base64' }; }`,
      `export function GET() { return new Response(Buffer.from(body, 'base64'), ${JSON_TYPE}); }`,
    ],
    [
      API,
      `export function del() {}\nexport const all = () => del({ del });`,
      `export function DELETE() {}\nexport const ALL = () => DELETE({ del: DELETE });`,
    ],
    [API, `const f = () => {}; export { f as post };`, `const f = () => {}; export { f as POST };`],
    [API, `export { get } from '../a.ts';`, `export { get as GET } from '../a.ts';`],
  ])('%s: %s', (file, older, today) => {
    const text = asFile(file, older);
    const found = examine({ [file]: text });
    const { rewritten } = found.file(file);
    expect(found.warnings).not.toEqual([]);
    expect(rewritten).not.toBe(text);
    const again = projectOf({ [file]: rewritten });
    again.refresh();
    expect(again.parse(file)).toBeDefined();
    if (file !== API) expect(rewritten.split('\n')).toHaveLength(text.split('\n').length);
    expect(found.fixed()[file]).toBe(asFile(file, today));
    expect(examine(found.fixed()).warnings).toEqual([]);
  });
});

describe('a look-alike is left alone', () => {
  test.each([
    [PAGE, `// Astro.glob('./*.md')\nconst a = "Astro.fetchContent('x')", b = \`Astro.config.site\`;`],
    [
      PAGE,
      `<p title="Astro.request.canonicalURL">Astro.glob('x') &lt;ViewTransitions /&gt;<!-- Astro.config.site --></p><script>Astro.glob('x')</script>`,
    ],
    [PAGE, `const f = (Astro) => Astro.glob('x'); other.Astro.config.site;`],
    [PAGE, `import ViewTransitions from './ViewTransitions.astro';`],
    [PAGE, `export let count = 0; export let later; later = 1;`],
    [PAGE, `const { canonicalURL } = Astro.props; const a = a.b; Astro.glob`],
    [PAGE, `export async function createCollection() {}`],
    ['src/pages/$price.astro', `// createCollection`],
    ['src/a.ts', `import { createContext } from 'react'; import { sequence } from 'astro:middleware';`],
    ['src/a.ts', `export const get = () => ({ body: 1 });`],
    ['src/pages/_util.ts', `export const get = () => ({ body: 1 });`],
    [API, `export const get = () => 1, options = {}; export const POST = () => fetch(get(), { body: 1 });`],
    [API, `export const GET = () => Response.json([1].map(() => { return { body: 1 }; }));`],
    [
      CONFIG,
      `export default { site: 'hybrid', vite: { output: 'hybrid' }, /* experimental: { middleware: true } */ };`,
    ],
    [PAGE, `const a = await Astro.glob('./*.md'`],
  ])('%s: %s', (file, code) => {
    const found = examine({ [file]: asFile(file, code) });
    expect(found.warnings).toEqual([]);
    expect(found.file(file).rewritten).toBe(asFile(file, code));
  });
});

test("a warning names the line, today's form and the version", () => {
  const [warning] = examine({ [PAGE]: component(`\nconst a = await Astro.glob('./*.md');`) }).warnings;
  expect(warning.location).toEqual({ file: PAGE, line: 3, column: 17 });
  expect(warning.message).toMatch(/removed in Astro 6\.0.*import\.meta\.glob/);
  expect(warning.frame).toContain("> 3 | const a = await Astro.glob('./*.md');");
});

test.each([
  ['', 'src/pages/posts/[...posts].astro'],
  [`route: '/blog/tag/:tag/:page?',`, 'src/pages/blog/tag/[...posts].astro'],
  [`route: '/all',`, 'src/pages/all/[...posts].astro'],
  ['permalink: ({ params }) => `/by/${params.name}`,', 'src/pages/by/[...posts].astro'],
])('a collection page with "%s" is served by %s', (option, route) => {
  const file = 'src/pages/$posts.astro';
  const found = examine({
    [file]: component(`export const createCollection = () => ({ ${option} data() {},\nrss: {} });`),
  });
  expect(Object.keys(found.file(file).generated)).toEqual([route, 'src/pages/feed/posts.xml.js']);
  expect(found.places).toEqual([`${file}:2`, `${file}:3`]);
});

test('no example of the gallery makes the engine load support for older Astro', () => {
  const files = fs.readdirSync('examples', { recursive: true }).filter((file) => isSourceFile(file));
  expect(files.length).toBeGreaterThan(50);
  const inProject = (file) => file.replace(/^.*?\/(?=src\/|astro\.config)/, '');
  expect(
    files.filter((file) => mayBeOlder(inProject(file), fs.readFileSync(path.join('examples', file), 'utf8'))),
  ).toEqual([]);
});

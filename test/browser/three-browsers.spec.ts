import { DIST } from '../../build/target.ts';
import { serveDeployment } from '../../cli/static-host.ts';
import { decodeLink, encodeLink } from '../../project/link.ts';
import { findCases, readCase, readRecording } from '../conformance/runner/case.mjs';
import { bringsPackages } from '../conformance/runner/packages.mjs';
import { openProduct } from '../conformance/runner/product.mjs';
import { runSteps } from '../conformance/runner/steps.mjs';
import { withCasePackages } from '../conformance/runner/with-packages.mjs';
import { asContext, drivers } from './support/drivers.ts';
import { expect, test } from './support/fixtures.ts';

/** The recorded cases that Firefox and WebKit run. `ORRERY_CASES` names others, by words with commas between. */
const CASES = process.env.ORRERY_CASES?.split(',') ?? [
  'islands-five-frameworks.case',
  'hot-react.case',
  'hot-frameworks.case',
  'ecosystem-starlight.case',
  'hot-styles.case',
  'server-request-details.case',
  'server-web-platform.case',
];

/** Longer than Firefox lets a service worker idle: as `drivers.ts` sets it, or as it is by default. */
const PAUSE_MS = process.env.ORRERY_REAL_IDLE ? 45_000 : 12_000;

const slowFiles = {
  'astro.config.mjs': `import node from '@astrojs/node';
export default { output: 'server', adapter: node({ mode: 'standalone' }) };`,
  'src/pause.js': `export const pause = () => new Promise((resolve) => setTimeout(resolve, ${PAUSE_MS}));`,
  'src/pages/late.js': `import { pause } from '../pause.js';
export const GET = () => pause().then(() => new Response('late'));`,
  'src/pages/events.js': `import { pause } from '../pause.js';
async function* events() {
  yield 'data: first\\n\\n';
  await pause();
  await pause();
  yield 'data: second\\n\\n';
  await new Promise(() => {});
}
export const GET = () => new Response(events(), { headers: { 'content-type': 'text/event-stream' } });`,
  'src/Slow.astro': `---\nimport { pause } from './pause.js';\nawait pause();\n---\n<script is:inline>parent.hear('page')</script>`,
  'src/pages/slow.astro': `---\nimport Slow from '../Slow.astro';\n---\n<h1>Slow</h1><Slow />`,
  'src/pages/index.astro': `<h1></h1><iframe src="/slow"></iframe>
<script is:inline>
  const heard = [];
  window.hear = (word) => (document.querySelector('h1').textContent = (heard.push(word), heard.sort().join(' ')));
  Object.assign(new EventSource('/events'), { onmessage: ({ data }) => hear(data), onerror: () => hear('cut') });
  fetch('/late').then((response) => response.text()).then(hear, () => hear('failed'));
</script>`,
};

const uploadFiles = {
  'astro.config.mjs': slowFiles['astro.config.mjs'],
  'src/pages/upload.astro': `---
const file = (await Astro.request.formData()).get('file');
---
<h2>{file.name}: {file.text()}</h2>`,
  'src/pages/index.astro': `<h1></h1>
<form method="post" action="/upload" enctype="multipart/form-data"><input type="file" name="file" /><button>Send</button></form>
<script>
  const chosen = new DataTransfer();
  chosen.items.add(new File(['abc'], 'a.txt'));
  document.querySelector('input').files = chosen.files;
  const response = await fetch('/upload', { method: 'POST', body: new FormData(document.forms[0]) });
  const answer = new DOMParser().parseFromString(await response.text(), 'text/html');
  document.querySelector('h1').textContent = answer.querySelector('h2').textContent;
</script>`,
};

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

/** Cases are recorded in Chromium, where a button's text is plain black. */
function recordingFor(name, file) {
  const recording = readRecording(file);
  if (name !== 'WebKit' || !file.endsWith('hot-frameworks.case')) return recording;
  return JSON.parse(JSON.stringify(recording).replaceAll('rgb(0, 0, 0)', 'rgba(0, 0, 0, 0.8)'));
}

const inPreview = (selector) => ['iframe[title=Preview]', 'iframe[name=orrery-preview]', selector];

for (const [name, { isInstalled, open }] of Object.entries(drivers)) {
  test.describe(`in ${name}`, () => {
    test.skip(!isInstalled, `${name} is not installed`);
    test.describe.configure({ mode: 'default', timeout: 240_000 });
    let browser;
    test.beforeAll(async () => void (browser = await open()));
    test.afterAll(() => browser?.close());

    const read = (trail, work, timeout = 60_000) =>
      expect.poll(() => browser.evaluate(trail, work).catch(String), { timeout });
    const textOf = (selector, timeout) => read(inPreview(selector), (element) => element.textContent.trim(), timeout);

    async function inProject(files, url, work) {
      const project = await openProduct(asContext(browser), files, url);
      await work(project).finally(project.close);
    }

    test('edit, navigate, sign in, hydrate an island, share and embed', async ({ baseURL, blog }) => {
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
    });

    // The other suites have the rest for Chromium.
    if (name === 'Chromium') return;

    test('for the exact engine the app reopens in an isolated tab with its work, and an embed offers that tab', async ({
      plainHost,
      baseURL,
      blog,
    }) => {
      const home = { 'src/pages/index.astro': '<h1>Home</h1>', 'a.txt': '' };
      const isolation = () => [location.protocol, crossOriginIsolated, parent.crossOriginIsolated];
      // The engine itself gets no further than its install, as these have no registry.
      const withHeaders = await serveDeployment(DIST, 0, { settings: { registry: 'http://127.0.0.1:9/' } });
      try {
        for (const url of [withHeaders.url, plainHost('/play/', 'http://shared.localhost:PORT')]) {
          await browser.goto(`${url}#${encodeLink({ files: home, open: 'a.txt' })}`);
          await textOf('h1').toBe('Home');
          await read(['.cm-content'], (editor) => editor.isContentEditable).toBe(true);
          await browser.type(['.cm-content'], 'per aspera');
          await browser.click(['button::text(Exact)']);
          await read(['iframe[title=Preview]', '[role=alert]'], (alert) => alert.textContent).toContain(
            'could not be downloaded from',
          );
          await read(inPreview('html'), isolation).toEqual(['http:', true, true]);
          await read(['.cm-content'], (editor) => [editor.textContent, location.pathname.split('/').at(-1)]).toEqual([
            'per aspera',
            'isolated.html',
          ]);
          // Puppeteer cannot follow Firefox out of an isolated tab.
          await browser.close();
          browser = await open();
        }
      } finally {
        withHeaders.close();
      }

      const link = encodeLink({ files: home });
      await browser.goto(
        await blog({
          '/': `<!doctype html><script type="module" src="${baseURL}orrery.js"></script><orrery-playground engine="exact" link="${link}"></orrery-playground>`,
        }),
      );
      const inNotice = (label) => ['iframe[title=Preview]', `button::text(${label})`];
      await read(inNotice('Open in an isolated tab'), () => true).toBe(true);
      await browser.evaluate(['html'], () => void (window.open = (url) => void (document.title = url)));
      await browser.click(inNotice('Open in an isolated tab'));
      await read(['html'], () => document.title).toContain(`${baseURL}#1.`);
      expect(decodeLink(await browser.evaluate(['html'], () => document.title))).toMatchObject({
        files: home,
        engine: 'exact',
      });
      await browser.click(inNotice('Use the fast engine'));
      await read(inPreview('h1'), isolation).toEqual(['http:', false, false]);
    });

    for (const file of findCases(CASES)) {
      const [found, expected] = [readCase(file), recordingFor(name, file)];
      const check = (url) =>
        inProject(found.product, url, async (project) =>
          expect(await runSteps(project, found, expected)).toEqual(expected),
        );
      test(`${found.name} gives what real Astro gave`, ({ baseURL }) =>
        bringsPackages(found) ? withCasePackages(found, check) : check(baseURL));
    }

    test('an event stream, a streamed page and a late answer outlast long pauses', async ({ baseURL }) => {
      await browser.goto(`${baseURL}#${encodeLink({ files: slowFiles })}`);
      await textOf('h1', 2 * PAUSE_MS + 60_000).toMatch(/second|cut/);
      await textOf('h1', 1000).toBe('first late page second');
    });

    test('a page uploads a file by fetch and by a form', async ({ baseURL }) => {
      await browser.goto(`${baseURL}#${encodeLink({ files: uploadFiles })}`);
      await textOf('h1', 30_000).toBe('a.txt: abc');
      await browser.click(inPreview('button'));
      await textOf('h2', 15_000).toBe('a.txt: abc');
    });

    test('an error in server code has its file and line', ({ baseURL }) => {
      const files = {
        'src/pages/index.astro': `---\nimport { fail } from '../fail.ts';\nfail();\n---\n`,
        'src/fail.ts': `export function fail(): void {\n  const nothing: any = null;\n  nothing.here;\n}`,
      };
      return inProject(files, baseURL, async (project) => {
        const { problem } = await project.request('/', {});
        expect(problem.location).toMatchObject({ file: 'src/fail.ts', line: 3 });
        expect(problem.message).toMatch(/null/);
      });
    });

    if (name === 'WebKit')
      test('where *.localhost does not resolve, a project runs on a second port, with a service worker', async () => {
        // On Linux, WebKit does resolve these names, so the server hangs up on them instead.
        const intercept = async ({ headers, socket }) => headers.host.includes('.localhost') && !!socket.destroy();
        const server = await serveDeployment(DIST, 0, { intercept });
        try {
          await browser.goto(`${server.url}#${encodeLink({ files: { 'src/pages/index.astro': '<h1>Home</h1>' } })}`);
          const facts = (h1) => [h1.textContent, location.hostname, !!navigator.serviceWorker.controller];
          await read(inPreview('h1'), facts).toEqual(['Home', '127.0.0.1', true]);
        } finally {
          server.close();
        }
      });
  });
}

import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { test as base } from '@playwright/test';
import { lookup } from 'mrmime';
import { DIST } from '../../../build/target.ts';
import { previewOf } from './preview.ts';

export { expect } from '@playwright/test';

export { previewOf };

/** Serves `{ path: body }` from another origin, with no special headers, as a blog would. */
async function serveBlog(pages) {
  const server = http.createServer((request, response) => {
    const { pathname } = new URL(request.url, 'http://blog');
    response.statusCode = pathname in pages ? 200 : 404;
    response.setHeader('content-type', pathname.endsWith('.json') ? 'application/json' : 'text/html; charset=utf-8');
    response.end(pages[pathname]);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${server.address().port}/`, close: () => server.close().closeAllConnections() };
}

export const test = base.extend({
  /** Serves a blog until the test ends, and resolves to its URL. */
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  blog: async ({}, use) => {
    const servers = [];
    await use(async (pages) => {
      const server = await serveBlog(pages);
      servers.push(server);
      return server.url;
    });
    for (const server of servers) server.close();
  },

  /** Files by path and nothing else: no CORS, no caching rules, the same for every host name. */
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  plainHost: async ({}, use) => {
    const server = http.createServer();
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const { port } = server.address();
    await use((folder, sandboxOrigin, appUrl, { pages } = {}) => {
      const extra = {
        '__orrery/settings.json': JSON.stringify({ sandboxOrigin, appUrl, registry: 'http://127.0.0.1:9/' }).replaceAll(
          'PORT',
          port,
        ),
        ...pages,
      };
      server.removeAllListeners('request').on('request', (request, response) => {
        const { pathname } = new URL(request.url, 'http://host');
        const name = pathname.startsWith(folder) && (pathname.slice(folder.length) || 'index.html');
        const file = name && path.join(DIST, name);
        const body =
          extra[name] ?? (file && fs.statSync(file, { throwIfNoEntry: false })?.isFile() && fs.readFileSync(file));
        response
          .writeHead(body ? 200 : 404, { 'content-type': lookup(name || '') ?? 'text/plain' })
          .end(body || 'Not found');
      });
      return `http://localhost:${port}${folder}`;
    });
    server.close().closeAllConnections();
  },

  /** Runs a project through the public API on a blog's page. */
  openSandbox: async ({ page, blog, baseURL }, use) => {
    await page.goto(
      await blog({ '/': '<!doctype html><body style="margin:0"><div id="box" style="height:600px"></div>' }),
    );
    await use(async (files, options = {}) => {
      const handle = await page.evaluateHandle(
        async ([module, options]) => {
          const { createSandbox } = await import(module);
          const sandbox = await createSandbox({ ...options, container: document.querySelector('#box') });
          const seen = { problems: [], logs: [], request: [], files: [], tasks: [], reveal: [], page: [] };
          for (const type in seen) sandbox.on(type, (detail) => seen[type].push(detail));
          return { sandbox, seen };
        },
        [new URL('orrery.js', baseURL).href, { files, ...options }],
      );
      const call = (method, ...args) =>
        handle.evaluate(({ sandbox }, [method, args]) => sandbox[method](...args), [method, args]);
      const events = (type) => handle.evaluate(({ seen }, type) => seen[type], type);
      return {
        handle,
        call,
        events,
        preview: () => previewOf(page),
        write: (changes) => call('write', changes),
        navigate: (path) => call('navigate', path),
        problems: async () => (await events('problems')).at(-1) ?? [],
        async request(path, init) {
          const response = await call('request', path, init);
          return { ...response, text: Buffer.from(response.body).toString() };
        },
      };
    });
  },
});

/**
 * Opens one page for all the tests of a `describe` block, which saves starting Astro for each of them. `open` is given
 * `{ page, blog, baseURL }`. Each test must also pass alone, so none may rely on what an earlier one did.
 */
export function sharePage(open) {
  const opened = [];
  test.describe.configure({ mode: 'default' });
  test.beforeAll(async ({ browser, baseURL }) => {
    const context = await browser.newContext();
    opened.push(context);
    const blog = async (pages) => {
      const server = await serveBlog(pages);
      opened.push(server);
      return server.url;
    };
    await open({ page: await context.newPage(), blog, baseURL });
  });
  test.afterAll(async () => {
    for (const resource of opened.splice(0)) await resource.close();
  });
}

/**
 * Leaves TypeScript loading for ever in a file's tests. It takes seconds of processor time for each page, which is most
 * of a test that is about something else. A test that is tagged `@main` keeps it, and so runs Orrery as it is shipped.
 */
export function withoutTypes() {
  test.beforeEach(async ({ context }, { tags }) => {
    if (tags.includes('@main')) return;
    await context.addInitScript(() => {
      window.Worker = class extends Worker {
        constructor(script, options) {
          super(options?.name === 'Orrery: TypeScript' ? 'data:text/javascript,' : script, options);
        }
      };
    });
  });
}

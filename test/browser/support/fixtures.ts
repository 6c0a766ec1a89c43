import { once } from 'node:events';
import http from 'node:http';
import { test as base } from '@playwright/test';
import { previewOf } from './preview.ts';

export { expect } from '@playwright/test';

export { previewOf };

export const test = base.extend({
  /** Serves `{ path: body }` from another origin, with no special headers, as a blog would. Resolves to its URL. */
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  blog: async ({}, use) => {
    const servers = [];
    await use(async (pages) => {
      const server = http.createServer((request, response) => {
        const { pathname } = new URL(request.url, 'http://blog');
        response.statusCode = pathname in pages ? 200 : 404;
        response.setHeader(
          'content-type',
          pathname.endsWith('.json') ? 'application/json' : 'text/html; charset=utf-8',
        );
        response.end(pages[pathname]);
      });
      servers.push(server);
      await once(server.listen(0, '127.0.0.1'), 'listening');
      return `http://127.0.0.1:${server.address().port}/`;
    });
    for (const server of servers) server.close().closeAllConnections();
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

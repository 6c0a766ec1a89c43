// Runs a project in Orrery in a browser, embedded in a page on another origin as a blog would embed it.
/* global box, fromWire, sandbox -- of the page */
import { once } from 'node:events';
import http from 'node:http';

const toWire = (files) =>
  Object.entries(files).map(([name, content]) => [
    name,
    Buffer.isBuffer(content) ? { base64: content.toString('base64') } : content,
  ]);

const BLOG_PAGE = `<!doctype html><body style="margin:0"><div id="box" style="width:1280px;height:720px"></div><script>
window.fromWire = (entries) => Object.fromEntries(entries.map(([name, content]) =>
  [name, content?.base64 === undefined ? content : Uint8Array.from(atob(content.base64), (c) => c.charCodeAt(0))]));
</script>`;

export async function openProduct(browser, files, url, options = {}) {
  const blog = http.createServer((_, response) => response.setHeader('content-type', 'text/html').end(BLOG_PAGE));
  await once(blog.listen(0, '127.0.0.1'), 'listening');
  const page = await browser.newPage();
  if (process.env.VERBOSE) page.on('console', (line) => console.error(line.text())).on('pageerror', console.error);
  const close = () => page.close().then(() => blog.close());
  const call = (work, argument) =>
    Promise.race([
      page.evaluate(work, argument),
      new Promise((_, reject) => setTimeout(reject, 90_000, new Error('no answer in 90 s')).unref()),
    ]);
  try {
    await page.goto(`http://127.0.0.1:${blog.address().port}/`);
    await call(
      async ([module, entries, options]) => {
        const { createSandbox } = await import(module);
        window.sandbox = await createSandbox({ files: fromWire(entries), container: box, ...options });
      },
      [new URL('orrery.js', url).href, toWire(files), options],
    );
  } catch (error) {
    await close();
    throw error;
  }
  return {
    origin: await call(() => sandbox.origin),
    request: (path, init) =>
      call(
        async ([path, init]) => {
          const { status, headers, body, problem } = await sandbox.request(path, init);
          return { status, headers, body, problem };
        },
        [path, init],
      ),
    write: (changes) => call((entries) => sandbox.write(fromWire(entries)), toWire(changes)),
    async build() {
      const { error, entries } = await page.evaluate(() =>
        sandbox.build().then(
          ({ files, adapterFiles }) => ({
            entries: [
              ...Object.entries(files).map(([name, content]) => [`dist/${name}`, content]),
              ...Object.entries(adapterFiles ?? {}),
            ].map(([name, content]) => [name, typeof content === 'string' ? content : { base64: content.toBase64() }]),
          }),
          ({ message }) => ({ error: message }),
        ),
      );
      const bytesOf = (content) =>
        content.base64 === undefined ? Buffer.from(content) : Buffer.from(content.base64, 'base64');
      return error
        ? { error }
        : { files: Object.fromEntries(entries.map(([name, content]) => [name, bytesOf(content)])) };
    },
    navigate: (path) => call((path) => sandbox.navigate(path), path),
    frame: () => page.frames().findLast((frame) => frame.name() === 'orrery-preview'),
    close,
  };
}

import { encodeLink } from '../../project/link.ts';
import { expect, previewOf, test } from './support/fixtures.ts';

const INDEX = 'src/pages/index.astro';

test("project code, on either side, sees none of the app's storage, and cannot read or navigate the app @main", async ({
  page,
  baseURL,
}) => {
  const files = {
    [INDEX]: `<h1>{origin} {JSON.stringify((await indexedDB.databases()).map(({ name }) => name))}</h1><button onclick="try { top.location = '/gone' } catch (error) { this.textContent = error.name }">Go</button>`,
  };
  await page.goto(`${baseURL}#${encodeLink({ files })}`);
  const preview = page.frameLocator('iframe[title=Preview]').frameLocator('iframe');
  await expect(preview.locator('h1')).toHaveText(/^http:\/\/[\w-]+\.sandbox\.localhost:\d+ \[\]$/);
  await expect.poll(() => page.evaluate(async () => (await indexedDB.databases()).length)).toBeGreaterThan(0);

  const seen = await previewOf(page).evaluate(async () => {
    const attempt = (read) => {
      try {
        return read();
      } catch (error) {
        return error.name;
      }
    };
    return [
      await indexedDB.databases(),
      localStorage.length,
      attempt(() => top.document.title),
      attempt(() => top.localStorage.length),
    ];
  });
  expect(seen).toEqual([[], 0, 'SecurityError', 'SecurityError']);

  const address = page.url();
  await preview.getByRole('button').click();
  await expect(preview.getByRole('button')).toHaveText('SecurityError');
  expect(page.url()).toBe(address);
});

test("a sandbox cannot read another's files or cookies, nor speak for it", async ({ openSandbox, page }) => {
  const owner = await openSandbox({ [INDEX]: '<h1>Owner</h1>', 'public/note.txt': 'private' });
  await owner.navigate('/');
  const ownerPreview = owner.preview();
  await ownerPreview.evaluate(() => (document.cookie = 'token=private'));
  const origin = await owner.handle.evaluate(({ sandbox }) => sandbox.origin);

  const other = await openSandbox({
    [INDEX]: '<h1>Other</h1>',
    'src/pages/peek.js': `export const GET = async () => new Response(await (await fetch('${origin}/note.txt')).text());`,
  });
  await other.navigate('/');
  expect((await other.request('/peek')).text).not.toContain('private');
  const seen = await other.preview().evaluate(async (origin) => {
    top.postMessage('orrery:ready', '*', [new MessageChannel().port1]);
    let frame;
    try {
      frame = top.frames[0].document.title;
    } catch (error) {
      frame = error.name;
    }
    return [
      frame,
      document.cookie,
      await fetch(`${origin}/note.txt`).then(
        (response) => response.status,
        () => 404,
      ),
    ];
  }, origin);
  expect(seen).toEqual(['SecurityError', '', 404]);

  // The forged greeting has been delivered by the time that a later message has.
  await page.evaluate(() => new Promise((done) => (addEventListener('message', done), postMessage(''))));
  expect((await owner.request('/note.txt')).text).toBe('private');
  expect(await owner.call('cookies')).toMatchObject([{ name: 'token', value: 'private' }]);
  expect((await other.request('/')).text).toContain('Other');
});

test("the host frame refuses to run a project on the app's origin", async ({ page, blog, baseURL }) => {
  await page.goto(await blog({ '/': '<!doctype html>' }));
  const answer = await page.evaluate(async (deployment) => {
    const frame = Object.assign(document.createElement('iframe'), {
      src: `${deployment}__orrery/host.html?id=a&parent=${origin}`,
    });
    const { ports } = await new Promise((done) => (addEventListener('message', done), document.body.append(frame)));
    const value = { files: {}, trusted: true };
    ports[0].postMessage({ id: '1', type: 'APPLY', path: ['start'], argumentList: [{ type: 'RAW', value }] });
    return JSON.stringify((await new Promise((done) => (ports[0].onmessage = done))).data);
  }, baseURL);
  expect(answer).toContain('This site runs projects on http://*.sandbox.localhost');
});

test("markup in an error or a file's name is shown as text, and .env stays out of the browser", async ({
  openSandbox,
}) => {
  const name = 'src/<img src=x onerror=alert(1)>.js';
  const sandbox = await openSandbox({
    [INDEX]: `---\nimport '../${name.slice(4)}';\n---\n`,
    [name]: `throw new Error('<b>bold</b>');`,
    '.env': 'SECRET=swordfish',
  });
  await sandbox.navigate('/');
  const alert = sandbox.preview().parentFrame().getByRole('alert');
  await expect(alert).toContainText(`<b>bold</b> ${name}:1`);
  await expect(alert.locator('b, img')).toHaveCount(0);
  expect((await sandbox.request('/')).text).not.toMatch(/<b>|<img/);
  for (const path of [
    '/.env',
    '/__orrery/file/project/.env',
    '/__orrery/file/project/.env?import&raw',
    '/src/..%2F.env',
    '/__orrery/file/@id/.%2F.env?import&raw',
  ]) {
    expect((await sandbox.request(path)).text, path).not.toContain('swordfish');
  }
});

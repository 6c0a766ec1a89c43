import AxeBuilder from '@axe-core/playwright';
import { appOn, INDEX, linkTo } from './support/app.ts';
import { containerService, frameWith } from './support/container-service.ts';
import { expect, test, withoutTypes } from './support/fixtures.ts';

withoutTypes();

const files = { [INDEX]: '<h1>Hi</h1>', '.env': 'KEY=1', 'public/a.png': Uint8Array.of(0, 255) };

/** Nothing leaves loopback: a request to another host is answered from `hosts`, or fails. Resolves to those seen. */
async function intercept(context, hosts = {}) {
  const seen = [];
  await context.route(
    ({ hostname }) => !/(^|\.)localhost$/.test(hostname),
    (route) => {
      seen.push(route.request());
      const reply = hosts[new URL(route.request().url()).hostname];
      return reply ? route.fulfill(reply) : route.abort();
    },
  );
  return seen;
}

async function openNodePage(page) {
  const app = await appOn(page).open(linkTo(files, { title: 'Demo', path: '/about' }));
  const [node] = await Promise.all([page.context().waitForEvent('page'), app.choose('More', 'Run on Node')]);
  await expect(node.getByRole('button', { name: 'Agree and start' })).toBeVisible();
  return { app, node };
}

test('Run on Node asks first, then installs, serves and follows edits', async ({ page, context }) => {
  const seen = await intercept(context, {
    'stackblitz.com': containerService,
    'preview.example': frameWith('<h1>Served</h1>'),
  });
  const { app, node } = await openNodePage(page);
  await expect(node.getByRole('main')).toContainText(/StackBlitz.*licence.*include \.env/s);
  expect(await node.evaluate(() => crossOriginIsolated)).toBe(true);
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
  expect((await new AxeBuilder({ page: node }).analyze()).violations).toEqual([]);
  expect(seen).toEqual([]);

  await node.getByRole('button', { name: 'Agree and start' }).press('Enter');
  const output = node.getByRole('region', { name: 'Output' });
  await expect(output).toContainText('$ npm install');
  const service = node.frame({ url: /stackblitz/ });
  const calls = () => service.evaluate(() => state.calls);
  const running = (count, line) =>
    expect.poll(() => service.evaluate((at) => state.processes[at]?.line, count - 1)).toContain(line);
  const { d: mounted } = await service.evaluate(() => state.mounted);
  expect(mounted.src.d.pages.d['index.astro'].f.c).toBe('<h1>Hi</h1>');
  expect(mounted.public.d['a.png'].f.b).toBe(true);
  expect(JSON.parse(mounted['package.json'].f.c).dependencies).toHaveProperty('astro');

  await running(1, 'npm install');
  await service.evaluate(() => state.processes[0].print('\x1b[31m<b>ERESOLVE</b>\x1b[0m\r\n'));
  await service.evaluate(() => state.processes[0].exit(1));
  await expect(node.getByRole('alert')).toContainText('npm install failed with exit code 1');
  await expect(output).toContainText('<b>ERESOLVE</b>');

  await node.getByRole('button', { name: 'Install and restart' }).click();
  await running(2, 'npm install');
  await service.evaluate(() => state.processes[1].exit(0));
  await running(3, 'npm run dev');
  await service.evaluate(() => state.listeners['server-ready'](4321, 'https://preview.example'));
  await expect(node.frameLocator('[title=Preview]').getByRole('heading')).toHaveText('Served');
  expect(seen.at(-1).url()).toBe('https://preview.example/about');

  await app.replace(`---\nimport 'nanostores';\n---`);
  await expect.poll(calls).toContain(`write ${INDEX} ---\nimport 'nanostores';\n---`);
  await expect(node.getByRole('status')).toContainText('packages have changed');

  await page.goto('about:blank');
  await expect(node.getByRole('status')).toContainText('Edits no longer arrive');
  await app.open();
  await app.replace('<h1>Back</h1>');
  await expect.poll(calls).toContain(`write ${INDEX} <h1>Back</h1>`);
  await expect(node.getByRole('status')).toContainText('are synced');
});

test('Run on Node says when the service is unreachable, or the page has no project or isolation', async ({
  page,
  context,
}) => {
  const seen = await intercept(context);
  const { node } = await openNodePage(page);
  await node.clock.install();
  await node.getByRole('button', { name: 'Agree and start' }).click();
  await expect.poll(() => seen.length).toBe(1);
  await node.clock.fastForward(21_000);
  await expect(node.getByRole('alert')).toContainText('service has not answered');
  await node.getByRole('button', { name: 'Start over' }).click();
  await expect(node.getByRole('button', { name: 'Agree and start' })).toBeVisible();

  await page.goto('node.html');
  await expect(page.getByRole('alert')).toContainText('There is no project to run');

  const body = await (await page.request.get('node.html')).text();
  await context.route('**/node.html?plain', (route) => route.fulfill({ contentType: 'text/html', body }));
  await page.goto('node.html?plain');
  await expect(page.getByRole('alert')).toContainText('not cross-origin isolated');
});

// Routing does not see the requests that a service worker makes.
test.describe(() => {
  test.use({ serviceWorkers: 'block' });

  test('Run on Node sends the deployment’s API key, and says that its site may have been refused', async ({
    page,
    context,
  }) => {
    const seen = await intercept(context, { 'stackblitz.com': { status: 404, body: 'Not found' } });
    const json = { registry: 'http://127.0.0.1:9/', webContainerKey: 'wc_api_1' };
    await context.route('**/settings.json', (route) => route.fulfill({ json }));
    const { node } = await openNodePage(page);
    await node.clock.install();
    await node.getByRole('button', { name: 'Agree and start' }).click();
    await expect.poll(() => seen.length).toBe(1);
    expect(new URL(seen[0].url()).searchParams.get('client_id')).toBe('wc_api_1');
    await node.clock.fastForward(21_000);
    await expect(node.getByRole('alert')).toContainText(/may have refused localhost.*allowed site/);
  });
});

test('Open in StackBlitz says what it will send, and posts a project that can be installed', async ({
  page,
  context,
}) => {
  const seen = await intercept(context, { 'stackblitz.com': { contentType: 'text/html', body: 'Editor' } });
  const app = await appOn(page).open(linkTo(files, { title: 'Demo' }));
  await app.choose('More', 'Open in StackBlitz');
  await expect(app.dialog).toContainText(/includes \.env.*text files only.*public\/a\.png/s);
  expect(seen).toEqual([]);

  await app.button('Send and open').click();
  await expect.poll(() => seen.length).toBeGreaterThan(0);
  const form = Object.fromEntries(new URLSearchParams(seen[0].postData()));
  expect(form).toMatchObject({
    'project[template]': 'node',
    'project[title]': 'Demo',
    [`project[files][${INDEX}]`]: '<h1>Hi</h1>',
  });
  expect(JSON.parse(form['project[files][package.json]']).scripts.dev).toBe('astro dev');
  expect(form).not.toHaveProperty(['project[files][public/a.png]']);
});

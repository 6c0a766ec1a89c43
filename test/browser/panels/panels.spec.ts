import fs from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { INDEX, appOn, linkTo } from '../support/app.ts';
import { axeViolations } from '../support/embeds.ts';
import { expect, sharePage, test } from '../support/fixtures.ts';
import { project } from './project.ts';

async function openApp(page, files) {
  const app = await appOn(page).open(linkTo(files, { open: INDEX }));
  const panel = page.getByRole('tabpanel');
  const tab = (name) => page.getByRole('tablist', { name: 'Panels' }).getByRole('tab', { name });
  return {
    ...app,
    panel,
    tab,
    press: (name) => panel.getByRole('button', { name }).first().click(),
    async accessible(name) {
      expect(await axeViolations(page), name).toEqual([]);
    },
  };
}

test.describe('the panels', () => {
  let page, app, panel, tab, press;
  sharePage(async (shared) => {
    ({ page } = shared);
    app = await openApp(page, project);
    ({ panel, tab, press } = app);
    await app.shows('Mars');
  });

  async function run(code, result) {
    const prompt = panel.getByLabel('Code to run');
    await prompt.fill(code);
    await prompt.press('Enter');
    await expect(panel.locator('.result').last()).toHaveText(result);
  }

  async function compose() {
    await tab('Requests').click();
    await press('Compose');
    await panel.getByLabel('Method').fill('put');
    await panel.getByLabel('Path').fill('/api/7');
    await panel.getByLabel('Headers').fill('X-Token: abc');
    await panel.getByLabel('Body').fill('hello');
    await press('Send');
    await expect(panel.getByRole('list', { name: 'Requests' })).toContainText('/api/7');
  }

  async function build() {
    await tab('Build').click();
    if (await panel.getByRole('group', { name: 'Build report' }).isHidden()) await app.button('Build site').click();
    await expect(panel.getByRole('group', { name: 'Build report' })).toBeVisible();
  }

  test('the console has what was logged before it was opened', async () => {
    await tab('Console').click();
    await expect(panel.getByRole('listitem')).toHaveText([/server.*Rendering/s, /browser.*Inline/s, /browser.*Found/s]);
  });

  test('a logged value can be expanded', async () => {
    await tab('Console').click();
    await press('{name: "Mars"');
    await press(/^Array\(2\)/);
    await expect(panel).toContainText('{name: "Deimos"}');
    await app.accessible('console');
  });

  test('a message leads to the line that logged it', async () => {
    await tab('Console').click();
    await press('index.astro:12');
    await expect(page.locator('orrery-editor .cm-activeLine')).toContainText("console.warn('Found'");
  });

  test("the console can show only the server's messages", async () => {
    await tab('Console').click();
    await press('Server');
    await expect(panel).not.toContainText('Found');
  });

  test('the REPL keeps a declaration for the next line', async () => {
    await tab('REPL').click();
    await run(`const { double } = await import('./src/lib/math.ts')`, 'undefined');
    await run('double(21)', '42');
  });

  test("the REPL sees the last request's locals", async () => {
    await tab('REPL').click();
    await run('locals.user.name', '"Ada"');
  });

  test('the REPL shows what a line threw', async () => {
    await tab('REPL').click();
    await run(`import { z } from 'astro:schema'; z.number().parse('1')`, /Uncaught.*ZodError/s);
  });

  test('the REPL runs a line in the browser', async () => {
    await tab('REPL').click();
    await press('Browser');
    await run('document.title', '"Planets"');
  });

  test('the REPL recalls the last line', async () => {
    await tab('REPL').click();
    const prompt = panel.getByLabel('Code to run');
    await run('1 + 1', '2');
    await prompt.press('ArrowUp');
    await expect(prompt).toHaveValue('1 + 1');
    await app.accessible('repl');
  });

  test('a composed request is sent with its method, headers and body', async () => {
    await compose();
    await expect(panel.getByRole('status')).toContainText('{"id":"7","method":"PUT","token":"abc","body":"hello"}');
    await app.accessible('compose');
  });

  test("the list of requests leaves out the preview's modules", async () => {
    await tab('Requests').click();
    await expect(panel.getByRole('list', { name: 'Requests' })).not.toContainText('__orrery');
  });

  test('a request shows its route and its way through the middleware', async () => {
    await compose();
    await press(/PUT \/api\/7/);
    await expect(panel.getByRole('group', { name: 'Details' })).toContainText('/api/[id]');
    await expect(panel.getByRole('list', { name: 'Middleware' }).locator('.who')).toHaveText([
      'session',
      'guard',
      'stamp',
      'the route 200',
      'stamp 200',
      'guard 200',
      'session 200',
    ]);
    await expect(panel.getByRole('button', { name: 'stamped: true' })).toBeVisible();
    await app.accessible('requests');
  });

  test('a cookie is listed, and can be cleared', async () => {
    await compose();
    await press('Cookies');
    await expect(panel.getByRole('group', { name: 'Cookies' })).toContainText(/seen\s*7.*HttpOnly/s);
    await app.accessible('cookies');
    await press('Clear cookies');
    await expect(panel).toContainText('The preview has no cookies.');
  });

  test("the output shows the open file's JavaScript", async () => {
    await tab('Output').click();
    const code = panel.locator('.cm-content');
    await expect(code).toContainText('astro/compiler-runtime');
    await app.accessible('output');
  });

  test('the output shows the syntax tree', async () => {
    await tab('Output').click();
    const code = panel.locator('.cm-content');
    await press('Syntax tree');
    await expect(code).toContainText('"type": "AstroRoot"');
  });

  test('the output follows the open file as it is edited', async () => {
    await tab('Output').click();
    const code = panel.locator('.cm-content');
    await press('CSS');
    await app.append('<style>p { margin: 0 }</style>');
    await expect(code).toContainText(/p\[data-astro-cid-\w+\]/);
  });

  test("the output shows the page's HTML", async () => {
    await tab('Output').click();
    const code = panel.locator('.cm-content');
    await press('Page HTML');
    await expect(code).toContainText('<title>Planets</title>');
  });

  test('routes are listed in priority order', async () => {
    await tab('Routes').click();
    await expect(panel.getByRole('row')).toContainText([/api\/\[id\].*on demand/s, /\[other\].*on demand/s]);
    await expect(panel.getByRole('row', { name: '[moon]' })).toContainText('static');
    await app.accessible('routes');
  });

  test('a generated path opens in the preview', async () => {
    await tab('Routes').click();
    await press('/moons/deimos');
    await app.shows('Moon deimos');
  });

  test('a build can be cancelled and started again', async () => {
    await app.button('Build site').click();
    await press('Cancel');
    await expect(panel).toContainText('The build was cancelled.');
    await press('Build again');
    await expect(panel.getByRole('group', { name: 'Build report' })).toBeVisible();
  });

  test("a build reports each page's weight", async () => {
    await build();
    await expect(panel.getByRole('row', { name: '/moons/phobos' }).getByRole('cell').last()).toHaveText('0 B');
    await expect(panel).toContainText(`for a script in ${INDEX}`);
    await app.accessible('build');
  });

  test('a build can be downloaded', async () => {
    await build();
    const [download] = await Promise.all([page.waitForEvent('download'), press('Download dist')]);
    const zip = unzipSync(fs.readFileSync(await download.path()));
    expect(strFromU8(zip['dist/client/moons/phobos/index.html'])).toContain('Moon phobos');
  });

  test('the built site can be previewed', async () => {
    await app.address.fill('/moons/deimos');
    await app.address.press('Enter');
    await app.shows('Moon deimos');
    await tab('Build').click();
    await press('Preview the built site');
    await expect(app.button('Production')).toHaveAttribute('aria-pressed', 'true');
    await app.shows('Moon deimos');
  });
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 375, height: 700 } });

  test('a problem is counted, listed and fixed', async ({ page }) => {
    const app = await openApp(page, {
      [INDEX]: `---\nimport Hello from '../Hello.jsx';\n---\n<Hello />`,
      'src/Hello.jsx': `import { useId } from 'preact/hooks';\nexport default () => <p id={useId()}>Hello</p>;`,
    });
    const { panel, tab, press } = app;
    await app.button('Panels').click();
    await expect(tab('Problems')).toHaveText(/Problems\s*1/);
    await tab('Problems').click();
    await expect(panel.getByRole('listitem')).toContainText('Hello.jsx');
    await app.accessible('problems');
    await press(/preact/i);
    await expect(panel).toContainText('No errors or warnings.');
  });

  test('a failed build names its route, and leads to the line', async ({ page }) => {
    const app = await openApp(page, {
      [INDEX]: 'Fine',
      'src/pages/bad.astro': `---\nthrow new Error('No fuel');\n---`,
    });
    const { panel, press } = app;
    await app.button('Preview').click();
    await app.shows('Fine');
    await app.choose('More', 'Build site');
    await expect(panel.getByRole('alert')).toHaveText('Building /bad failed: No fuel');
    await app.accessible('failed-build');
    await press('src/pages/bad.astro:2');
    await expect(app.editor).toContainText('No fuel');
  });

  test('a loop that logs has its messages thinned, and is stopped until Retry', async ({ page }) => {
    const app = await openApp(page, { [INDEX]: 'Fine' });
    const { panel, tab, press } = app;
    await app.button('Preview').click();
    await app.shows('Fine');
    await app.button('Panels').click();
    await tab('REPL').click();
    await panel.getByLabel('Code to run').fill('for (let turn = 0; ; turn++) console.log("Turn", turn)');
    await press(/^Run$/);
    await tab('Console').click();
    await expect(panel).toContainText(/Too many messages: [\d,]+ were dropped/);
    expect(await panel.getByRole('listitem').count()).toBeLessThan(700);
    await tab('Problems').click();
    await expect(panel).toContainText('Endless loop');
    await press('Retry');
    await expect(panel).toContainText('No errors or warnings.');
  });
});

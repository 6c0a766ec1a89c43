import fs from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { INDEX, appOn, linkTo } from '../support/app.ts';
import { axeViolations } from '../support/embeds.ts';
import { expect, test } from '../support/fixtures.ts';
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

test('the panels show what a project logs, answers and compiles to', async ({ page }) => {
  const app = await openApp(page, project);
  const { panel, tab, press } = app;
  await app.shows('Mars');

  await test.step('the console has what was logged before it was opened', async () => {
    await tab('Console').click();
    await expect(panel.getByRole('listitem')).toHaveText([/server.*Rendering/s, /browser.*Inline/s, /browser.*Found/s]);
    await press('{name: "Mars"');
    await press(/^Array\(2\)/);
    await expect(panel).toContainText('{name: "Deimos"}');
    await app.accessible('console');
    await press('index.astro:12');
    await expect(page.locator('orrery-editor .cm-activeLine')).toContainText("console.warn('Found'");
    await press('Server');
    await expect(panel).not.toContainText('Found');
  });

  await test.step('the REPL keeps declarations and history, on either side', async () => {
    await tab('REPL').click();
    const prompt = panel.getByLabel('Code to run');
    const run = async (code, result) => {
      await prompt.fill(code);
      await prompt.press('Enter');
      await expect(panel.locator('.result').last()).toHaveText(result);
    };
    await run(`const { double } = await import('./src/lib/math.ts')`, 'undefined');
    await run('double(21)', '42');
    await run('locals.user.name', '"Ada"');
    await run(`import { z } from 'astro:schema'; z.number().parse('1')`, /Uncaught.*ZodError/s);
    await press('Browser');
    await run('document.title', '"Planets"');
    await prompt.press('ArrowUp');
    await expect(prompt).toHaveValue('document.title');
    await app.accessible('repl');
  });

  await test.step('a composed request is traced, and its cookie can be cleared', async () => {
    await tab('Requests').click();
    await press('Compose');
    await panel.getByLabel('Method').fill('put');
    await panel.getByLabel('Path').fill('/api/7');
    await panel.getByLabel('Headers').fill('X-Token: abc');
    await panel.getByLabel('Body').fill('hello');
    await press('Send');
    await expect(panel.getByRole('status')).toContainText('{"id":"7","method":"PUT","token":"abc","body":"hello"}');
    await app.accessible('compose');
    await expect(panel.getByRole('list', { name: 'Requests' })).not.toContainText('__orrery');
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
    await press('Cookies');
    await expect(panel.getByRole('group', { name: 'Cookies' })).toContainText(/seen\s*7.*HttpOnly/s);
    await app.accessible('cookies');
    await press('Clear cookies');
    await expect(panel).toContainText('The preview has no cookies.');
  });

  await test.step('output follows the open file as it is edited', async () => {
    await tab('Output').click();
    const code = panel.locator('.cm-content');
    await expect(code).toContainText('astro/compiler-runtime');
    await app.accessible('output');
    await press('Syntax tree');
    await expect(code).toContainText('"type": "AstroRoot"');
    await press('CSS');
    await app.append('<style>p { margin: 0 }</style>');
    await expect(code).toContainText(/p\[data-astro-cid-\w+\]/);
    await press('Page HTML');
    await expect(code).toContainText('<title>Planets</title>');
  });

  await test.step('routes are in priority order, and a generated path opens', async () => {
    await tab('Routes').click();
    await expect(panel.getByRole('row')).toContainText([/api\/\[id\].*on demand/s, /\[other\].*on demand/s]);
    await expect(panel.getByRole('row', { name: '[moon]' })).toContainText('static');
    await app.accessible('routes');
    await press('/moons/deimos');
    await app.shows('Moon deimos');
  });

  await test.step('a build is weighed, downloaded and previewed', async () => {
    await app.button('Build site').click();
    await press('Cancel');
    await expect(panel).toContainText('The build was cancelled.');
    await press('Build again');
    await expect(panel.getByRole('row', { name: '/moons/phobos' }).getByRole('cell').last()).toHaveText('0 B');
    await expect(panel).toContainText(`for a script in ${INDEX}`);
    await app.accessible('build');
    const [download] = await Promise.all([page.waitForEvent('download'), press('Download dist')]);
    const zip = unzipSync(fs.readFileSync(await download.path()));
    expect(strFromU8(zip['dist/client/moons/phobos/index.html'])).toContain('Moon phobos');
    await press('Preview the built site');
    await expect(app.button('Build')).toHaveAttribute('aria-pressed', 'true');
    await app.shows('Moon deimos');
  });
});

test('on a phone, problems can be fixed, a failed build names its route, and a flood is thinned', async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 700 });
  const app = await openApp(page, {
    [INDEX]: `---\nimport Hello from '../Hello.jsx';\n---\n<Hello />`,
    'src/Hello.jsx': `import { useId } from 'preact/hooks';\nexport default () => <p id={useId()}>Hello</p>;`,
    'src/pages/bad.astro': `---\nthrow new Error('No fuel');\n---`,
  });
  const { panel, tab, press } = app;
  await app.button('Panels').click();
  await expect(tab('Problems')).toHaveText(/Problems\s*1/);
  await tab('Problems').click();
  await expect(panel.getByRole('listitem')).toContainText('Hello.jsx');
  await app.accessible('problems');
  await press(/preact/i);
  await expect(panel).toContainText('No errors or warnings.');

  await app.choose('More', 'Build site');
  await expect(panel.getByRole('alert')).toHaveText('Building /bad failed: No fuel');
  await app.accessible('failed-build');
  await press('src/pages/bad.astro:2');
  await expect(app.editor).toContainText('No fuel');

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

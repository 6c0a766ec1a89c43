// Choosing the engine, as far as that needs no registry. test/ecosystem/engines.spec.ts runs the exact engine itself.
import { decodeLink } from '../../project/link.ts';
import { appOn, INDEX, linkTo } from './support/app.ts';
import { expect, test, withoutTypes } from './support/fixtures.ts';

const files = { [INDEX]: '<h1>Home</h1>' };

withoutTypes();
test.use({ serviceWorkers: 'block' });

test('an unknown engine is refused by name, and changes nothing', async ({ openSandbox }) => {
  await expect(openSandbox(files, { engine: 'Exact' })).rejects.toThrow('"fast" or "exact", not "Exact"');
  const sandbox = await openSandbox(files);
  await expect(sandbox.call('configure', { engine: 'real' })).rejects.toThrow('not "real"');
  expect((await sandbox.request('/')).text).toContain('Home');
});

test('where the exact engine cannot run, every call says why, and no engine starts', async ({ page, openSandbox }) => {
  const sandbox = await openSandbox(files, { engine: 'exact' });
  const problem = { message: expect.stringContaining('needs a service worker'), engine: 'fast' };
  expect(await sandbox.request('/')).toMatchObject({ status: 500, problem });
  await sandbox.call('retry');
  expect(await sandbox.problems()).toMatchObject([problem]);
  for (const member of ['build', 'routes'])
    await expect(sandbox.call(member)).rejects.toThrow('needs a service worker');
  expect(page.workers()).toEqual([]);
});

test('the report offers the exact engine first, and the app records the way back that the preview offers', async ({
  page,
}) => {
  const app = await appOn(page).open(linkTo(files));
  await app.shows('Home');
  await app.button('Share').click();
  await app.dialog.getByRole('tab', { name: 'Bug report' }).click();
  await app.button('Confirm exactly first').click();
  const back = page.frameLocator('iframe[title=Preview]').getByRole('button', { name: 'Use the fast engine' });
  await expect(back).toBeVisible();
  await app.button('Make the report').click();
  await expect(app.dialog.getByRole('textbox')).toHaveValue(
    /Engine: exact.*\n- Release: none has run[^]*cannot run here/,
  );
  await page.reload();
  await back.click();
  await app.shows('Home');
  await expect(page.getByRole('group', { name: 'Engine' }).getByRole('button', { pressed: true })).toHaveText('Fast');
  expect(decodeLink(await app.sharedLink())).not.toHaveProperty('engine');
});

test('an embed offers the exact engine for a warning, and names an engine that it does not know', async ({
  page,
  blog,
  baseURL,
}) => {
  const config = '<pre data-file="astro.config.mjs">export default { vite: { build: { minify: false } } };</pre>';
  const embed = (attributes) =>
    `<orrery-playground layout="preview" ${attributes}><pre data-file="${INDEX}">Home</pre>${config}</orrery-playground>`;
  await page.goto(
    await blog({
      '/': `<script type="module" src="${baseURL}orrery.js"></script>${embed('')}${embed('engine="real"')}`,
    }),
  );
  await expect(page.getByText('not "real"')).toBeVisible();
  await page.getByRole('button', { name: 'Run exactly' }).click();
  await expect(page.frameLocator('iframe').getByRole('alert')).toContainText('The exact engine cannot run here');
});

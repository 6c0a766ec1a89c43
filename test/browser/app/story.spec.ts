import { appOn, INDEX, linkTo } from '../support/app.ts';
import { expect, test, withoutTypes } from '../support/fixtures.ts';

withoutTypes();

test('a newcomer types, signs in, copies a link and sees the same project in another profile @main', async ({
  page,
  browser,
}) => {
  const app = await appOn(page).open();
  await app.shows('Good evening, stargazer');
  await expect(app.file('middleware.ts')).toBeVisible();
  const historyLength = await page.evaluate(() => history.length);

  await app.editor.locator('.cm-line', { hasText: 'Good evening' }).click();
  await page.keyboard.press('End');
  await page.keyboard.type(' Clear skies');
  await app.shows('Clear skies');
  expect(await page.evaluate(() => history.length)).toBe(historyLength);

  await app.preview().getByRole('link', { name: 'Logbook', exact: true }).click();
  await expect(app.address).toHaveValue('/sign-in');
  await app.shows('Your name');
  await app.preview().getByLabel('Your name').fill('Ada');
  await app.preview().getByRole('button', { name: 'Sign in' }).click();
  await app.shows('Welcome, Ada');
  await expect(app.address).toHaveValue('/logbook');

  await app.address.fill('/');
  await page.keyboard.press('Enter');
  await app.shows('Good evening, Ada');
  await app.button('Back').click();
  await app.shows('Welcome, Ada');
  await app.button('Forward').click();
  await app.shows('Good evening, Ada');
  await app.preview().evaluate(() => (document.body.textContent = 'Wiped'));
  await app.button('Reload').click();
  await app.shows('Good evening, Ada');

  const profile = await browser.newContext();
  const other = await appOn(await profile.newPage()).open(await app.sharedLink());
  await expect(other.editor).toContainText('Clear skies');
  await other.shows('Clear skies');
  await other.shows('Good evening, stargazer');
  await profile.close();
});

test('a click on an error goes to its source, and creating the missing file clears it @main', async ({ page }) => {
  const files = { [INDEX]: "---\nimport Card from '../Card.astro';\n---\n<Card />", 'notes.txt': 'note' };
  const app = await appOn(page).open(linkTo(files, { open: 'notes.txt' }));
  const status = page.getByRole('contentinfo');
  const activeLine = page.locator('orrery-editor .cm-activeLine');
  await status.getByRole('button', { name: /1 error/ }).click();
  await page.getByRole('menuitem', { name: /Card\.astro/ }).click();
  await expect(activeLine).toContainText('import Card');

  await app.file('notes.txt').click();
  await app
    .preview()
    .parentFrame()
    .getByRole('button', { name: `${INDEX}:2` })
    // The press gives the frame the focus, and another process hears of that. A person's click leaves time for it.
    .click({ delay: 150 });
  await expect(activeLine).toContainText('import Card');
  await expect(app.editor).toBeFocused();

  await app.button('New file').click();
  await page.getByRole('textbox', { name: 'Path of the new file' }).fill('src/Card.astro');
  await page.keyboard.press('Enter');
  await expect(app.editor).toBeFocused();
  await page.keyboard.type('A card');
  await app.shows('A card');
  await expect(status).toContainText('No problems');
});

test('strict and the preview’s mode are saved with a project, and travel in its link', async ({ page }) => {
  const app = await appOn(page).open(linkTo({ [INDEX]: 'Production: {String(import.meta.env.PROD)}' }));
  const strict = page.getByRole('checkbox', { name: 'Strict' });
  const build = page.getByRole('group', { name: 'Preview mode' }).getByRole('button', { name: 'Production' });
  await app.shows('Production: false');
  await build.click();
  await app.shows('Production: true');
  await strict.check();

  for (const address of ['./', await app.sharedLink()]) {
    await page.goto('about:blank');
    await app.open(address);
    await expect(strict).toBeChecked();
    await expect(build).toHaveAttribute('aria-pressed', 'true');
  }
  await app.shows('Production: true');
});

test('code for older Astro runs with a visible warning, and fails once Strict is ticked', async ({ page }) => {
  const source = "---\nconst pages = await Astro.glob('./*.md');\n---\nPages: {pages.length}";
  const app = await appOn(page).open(linkTo({ [INDEX]: source, 'src/pages/a.md': '# A' }));
  const status = page.getByRole('contentinfo');
  await app.shows('Pages: 1');
  await expect(status).toContainText(/1 warning.*Astro\.glob/s);
  await page.getByRole('checkbox', { name: 'Strict' }).check();
  await expect(status).toContainText('1 error');
});

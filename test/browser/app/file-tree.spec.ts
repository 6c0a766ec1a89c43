import { appOn, INDEX, linkTo } from '../support/app.ts';
import { axeViolations } from '../support/embeds.ts';
import { expect, test, withoutTypes } from '../support/fixtures.ts';

withoutTypes();

const files = { [INDEX]: '<h1>Home</h1>', 'src/pages/about.astro': '<h1>About</h1>' };
const PACE = { delay: 40 };

const pathsIn = (page) => page.getByRole('treeitem').evaluateAll((rows) => rows.map(({ title }) => title));

test('a new file takes a full path or a bare name, and a new page offers to be shown', async ({ page }) => {
  const app = await appOn(page).open(linkTo(files));
  await app.button('New file').click();
  await page.keyboard.type('new.astro\n', PACE);
  await expect(app.editor).toBeFocused();
  await page.keyboard.type('Fresh');
  await app.notices.getByRole('button', { name: 'Show page' }).click();
  await app.shows('Fresh');
  await expect(app.address).toHaveValue('/new');

  await app.button('New file').click();
  await page.keyboard.type('src/components/A.astro\n', PACE);
  await expect(app.editor).toBeFocused();
  await expect(app.notices).toBeEmpty();
  await app.file('new.astro').press('F2');
  await page.keyboard.type('src/B.astro\n', PACE);
  await expect
    .poll(async () => (await pathsIn(page)).filter((path) => path.endsWith('.astro')))
    .toEqual(['src/components/A.astro', 'src/pages/about.astro', INDEX, 'src/B.astro']);
});

test("a row's menu opens by mouse and by keyboard, and gives the focus back", async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const app = await appOn(page).open(linkTo(files));
  const choose = (name) => page.getByRole('menuitem', { name }).click();
  await app.file('about.astro').click({ button: 'right', delay: 100 });
  expect(await axeViolations(page)).toEqual([]);
  await choose('Show page');
  await app.shows('About');

  await app.file('about.astro').press('Shift+F10');
  await expect(page.getByRole('menuitem', { name: 'Show page' })).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(app.file('about.astro')).toBeFocused();
  await page.keyboard.press('ContextMenu');
  for (const key of ['End', 'ArrowUp', 'Enter']) await page.keyboard.press(key, PACE);
  await expect(app.notices).toContainText('Copied src/pages/about.astro');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('src/pages/about.astro');

  await page.keyboard.press('ContextMenu');
  await choose('Duplicate');
  await page.keyboard.type('team\n', PACE);
  await expect(app.tabs).toHaveText(['index.astro', 'team.astro']);
  await expect(app.editor).toHaveText('<h1>About</h1>');
  await app.file('about.astro').click({ button: 'right' });
  await choose('Delete');
  await expect.poll(() => pathsIn(page)).toEqual(['src', 'src/pages', INDEX, 'src/pages/team.astro']);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true });

  test("a row's button opens its menu", async ({ page }) => {
    const app = await appOn(page).open(linkTo(files));
    await app.button('Files').tap();
    await app.button('Actions for about.astro').tap();
    await expect(page.getByRole('menu', { name: 'Actions for about.astro' })).toBeInViewport({ ratio: 1 });
    await page.getByRole('menuitem', { name: 'Show page' }).tap();
    await expect(app.address).toBeVisible();
    await app.shows('About');
  });
});

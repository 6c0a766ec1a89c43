import { createRequire } from 'node:module';
import { decodeLink } from '../../../project/link.ts';
import { appOn, INDEX, linkTo } from '../support/app.ts';
import { expect, test, withoutTypes } from '../support/fixtures.ts';

withoutTypes();

const files = {
  [INDEX]: '<h1>Home</h1>',
  'src/pages/about.astro': '<h1>About</h1>\n<p>A needle here</p>',
  'src/data.json': '{"needle":1,\n"Needle":2}',
};

const pathsIn = async (app) => Object.keys(decodeLink(await app.sharedLink()).files).sort();

const axePath = createRequire(import.meta.resolve('@axe-core/playwright')).resolve('axe-core/axe.min.js');

/** Loads axe once a page, which is much quicker than once a check and frame. */
async function expectAccessible(page) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.addScriptTag({ path: axePath });
  // The preview is the user's page, not ours.
  const { violations } = await page.evaluate(() => window.axe.run({ iframes: false, resultTypes: ['violations'] }));
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).join('; ')}`)).toEqual([]);
}

test('files are created, renamed, dragged, deleted and brought back', async ({ page }) => {
  const app = await appOn(page).open(linkTo(files));
  await app.button('New file').click();
  await page.keyboard.type('about.astro\n');
  await expect(page.getByRole('tree')).toContainText('src/pages/about.astro already exists');
  await page.getByRole('textbox', { name: 'Path of the new file' }).fill('src/pages/new.astro');
  await page.keyboard.press('Enter');
  await expect(app.editor).toBeFocused();
  await page.keyboard.type('Brand new');

  await app.file('new.astro').hover();
  await app.button('Rename new.astro').click();
  await page.keyboard.type('fresh\n');
  await expect(app.tabs).toHaveText(['index.astro', 'fresh.astro']);
  await app.button('New folder').click();
  await page.keyboard.type('blog\n');
  await app.file('fresh.astro').dragTo(app.file('blog'));
  await app.shows('Home');
  await app.address.fill('blog/fresh');
  await page.keyboard.press('Enter');
  await app.shows('Brand new');

  await app.file('pages').hover();
  await app.button('Delete pages').click();
  await expect(page.getByText('No file is open')).toBeVisible();
  expect(await pathsIn(app)).toEqual(['src/data.json']);
  await app.button('Restore src/pages').click();
  await expect(app.editor).toHaveText('Brand new');
  expect(await pathsIn(app)).toEqual([...Object.keys(files), 'src/pages/blog/fresh.astro'].sort());
});

test('the keyboard opens a file by its name, at a line', async ({ page }) => {
  const app = await appOn(page).open(linkTo(files));
  const { keyboard } = page;
  const activeLine = page.locator('orrery-editor .cm-activeLine');
  await keyboard.press('Control+P');
  await expect(page.getByRole('combobox', { name: 'File name' })).toBeFocused();
  await keyboard.type('abt:2\n');
  await expect(activeLine).toHaveText('<p>A needle here</p>');
  await expect(app.editor).toBeFocused();
});

test('the keyboard searches all files, and goes to a match', async ({ page }) => {
  await appOn(page).open(linkTo(files));
  const { keyboard } = page;
  const activeLine = page.locator('orrery-editor .cm-activeLine');
  await keyboard.press('Control+Shift+F');
  await expect(page.getByRole('searchbox')).toBeFocused();
  await keyboard.type('needle');
  await expect(page.getByText('3 results in 2 files')).toBeVisible();
  for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await keyboard.press(key);
  await expect(activeLine).toHaveText('"Needle":2}');
});

test('the keyboard presses Format', async ({ page }) => {
  const app = await appOn(page).open(linkTo(files, { open: 'src/data.json' }));
  await app.button('Format').press('Enter');
  await expect(app.editor).toContainText('"needle": 1');
});

test('the keyboard deletes a file in the tree, and brings it back', async ({ page }) => {
  const app = await appOn(page).open(linkTo(files, { open: 'src/data.json' }));
  const { keyboard } = page;
  await keyboard.press('Control+Shift+E');
  await expect(app.file('data.json')).toBeFocused();
  await keyboard.press('Delete');
  await expect(app.file('index.astro')).toBeFocused();
  await keyboard.press('Control+Z');
  await expect(app.file('data.json')).toBeVisible();
});

test('the keyboard moves between tabs, and closes one', async ({ page }) => {
  const app = await appOn(page).open(linkTo(files));
  const { keyboard } = page;
  for (const name of ['about.astro', 'data.json']) await app.file(name).click();
  await expect(app.tabs).toHaveCount(3);
  await app.tabs.last().press('ArrowLeft');
  await expect(app.editor).toContainText('About');
  await keyboard.press('Delete');
  await expect(app.tabs).toHaveText(['index.astro', 'data.json']);
});

test('Tab gets round the whole page', async ({ page }) => {
  const app = await appOn(page).open(linkTo(files));
  const { keyboard } = page;
  await app.title.focus();
  const last = page.getByRole('checkbox', { name: 'Strict' });
  for (let presses = 0; !(await last.evaluate((box) => box.matches(':focus'))); presses++) {
    expect(presses, 'Tab reaches the last control').toBeLessThan(60);
    await keyboard.press('Tab');
  }
});

test('a dragged divider resizes the panes, and is remembered', async ({ page }) => {
  const app = await appOn(page).open(linkTo(files));
  const editorWidth = async () => Math.round((await page.getByRole('region', { name: 'Editor' }).boundingBox()).width);
  await app.shows('Home');
  const before = await editorWidth();
  const divider = await page.getByRole('separator', { name: 'Resize the editor and the preview' }).boundingBox();
  await page.mouse.move(divider.x, 300);
  await page.mouse.down();
  await page.mouse.move(divider.x + 150, 300, { steps: 3 });
  await page.mouse.up();
  expect(await editorWidth()).toBeCloseTo(before + 150, -1);
  await page.reload();
  await expect(app.editor).toBeVisible();
  expect(await editorWidth()).toBeCloseTo(before + 150, -1);
});

test("a preview width sets the page's width", async ({ page }) => {
  const app = await appOn(page).open(linkTo(files));
  await app.shows('Home');
  for (const [preset, width] of [
    ['Phone', 375],
    ['Laptop', 1280],
  ]) {
    await app.choose('Preview width', preset);
    await expect.poll(() => app.preview().evaluate(() => innerWidth)).toBe(width);
  }
});

test('a theme is remembered', async ({ page }) => {
  const app = await appOn(page).open(linkTo(files));
  await app.choose('Theme', 'Dark theme');
  await page.reload();
  await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(13, 16, 24)');
});

test('axe finds nothing in either theme, nor in the panels, a menu or a dialog', async ({ page }) => {
  const app = await appOn(page).open(linkTo(files));
  await app.shows('Home');
  await expectAccessible(page);
  await app.choose('Theme', 'Dark theme');
  await app.button('Show the panels').click();
  await app.button('More').click();
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  for (const [key, heading] of [
    ['F1', 'Keyboard shortcuts'],
    ['Control+O', 'Projects'],
    ['Control+P', 'Go to file'],
    ['Control+Shift+S', 'Share'],
  ]) {
    await page.keyboard.press(key);
    await expect(app.dialog.getByRole('heading', { name: heading })).toBeVisible();
    await expectAccessible(page);
  }
});

test('a phone shows one pane at a time, and the preview keeps running behind the others', async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  const app = await appOn(page).open(linkTo(files));
  await app.replace('Typed on a phone');
  await app.button('Preview').click();
  await expect(app.editor).toBeHidden();
  await app.shows('Typed on a phone');
  await expectAccessible(page);
  await app.button('Files').click();
  await app.file('about.astro').click();
  await expect(app.editor).toContainText('About');
  await expect(app.button('Share')).toBeInViewport({ ratio: 1 });
  await app.choose('More', 'Examples');
  await expect(app.dialog.getByRole('link', { name: /Starter/ })).toBeInViewport({ ratio: 1 });
  await expectAccessible(page);
});

test.describe('a project with secrets, and with markup in its names', () => {
  test.use({ permissions: ['clipboard-read', 'clipboard-write'] });
  const markup = '<img src=x class=injected>';
  const project = {
    [INDEX]: `---\nthrow new Error('${markup}');\n---`,
    [`${markup}.txt`]: Array.from({ length: 900 }, (_, n) => (n ** 3).toString(36)).join(),
    '.env': 'TOKEN=secret',
  };
  const open = (page) => appOn(page).open(linkTo(project, { title: `"${markup}` }));
  const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

  test('has the markup shown as text', async ({ page }) => {
    const app = await open(page);
    await app.file(`${markup}.txt`).click();
    await expect(page.getByRole('contentinfo')).toContainText(markup);
    await expect(page).toHaveTitle(`"${markup} · Orrery`);
    expect(await app.projectTitles()).toEqual([`"${markup}`]);
    await expect(page.locator('.injected')).toHaveCount(0);
  });

  test('gets warnings from Share, and a link without the secrets', async ({ page }) => {
    const app = await open(page);
    await app.button('Share').click();
    await expect(app.dialog.getByRole('alert')).toHaveText([/holds \.env/, /Chat tools may cut/]);
    await app.dialog.getByLabel('Leave out .env').check();
    await app.button('Copy link').click();
    await expect(app.button('Copied')).toBeVisible();
    const link = await clipboard(page);
    expect(Object.keys(decodeLink(link).files)).toEqual([INDEX, `${markup}.txt`]);
    await expect(app.dialog).toContainText(`${link.length.toLocaleString('en')} characters`);
  });

  test('gets snippets that hold its link', async ({ page }) => {
    const app = await open(page);
    const link = await app.sharedLink();
    await app.button('Share').click();
    await app.dialog.getByRole('tab', { name: 'Element' }).click();
    expect(await app.dialog.getByRole('textbox', { name: 'Element' }).inputValue()).toContain(
      `<orrery-playground link="${link}"`,
    );
    await app.dialog.getByRole('tab', { name: 'Iframe' }).click();
    expect(await app.dialog.getByRole('textbox', { name: 'Iframe' }).inputValue()).toContain(
      link.replace('#', 'embed.html#'),
    );
  });
});

import AxeBuilder from '@axe-core/playwright';
import { decodeLink } from '../../project/link.ts';
import { appOn, INDEX, linkTo } from './support/app.ts';
import { eventsOf, post, pre, previewIn } from './support/embeds.ts';
import { expect, test } from './support/fixtures.ts';

const CARD = 'src/components/Card.astro';
const card =
  '---\ninterface Props {\n  /** Shown <b>large</b>. */\n  title: string;\n}\n---\n<h2>{Astro.props.title}</h2>\n';
const textOf = (app, path) => app.page.locator('orrery-editor').evaluate((editor, path) => editor.files[path], path);

test('each file keeps its cursor and its undo history', async ({ page }) => {
  const app = await appOn(page).open(linkTo({ [INDEX]: '<p>One</p>', 'notes.txt': 'a' }));
  const { keyboard } = page;
  await app.append('Two');
  await app.shows('Two');
  await app.file('notes.txt').click();
  await app.append('c\nd');
  await app.file('index.astro').click();
  await app.editor.focus();
  await keyboard.type('!');
  await expect(app.editor).toHaveText('<p>One</p>Two!');
  for (let step = 0; step < 12; step++) await keyboard.press('Control+Z');
  await expect(app.editor).toHaveText('<p>One</p>');
});

test('Tab indents while editing, and is no trap', async ({ page }) => {
  const app = await appOn(page).open(linkTo({ [INDEX]: '<p>One</p>' }));
  const { keyboard } = page;
  await app.editor.focus();
  await keyboard.press('End');
  await keyboard.press('Tab');
  await expect(page.getByText('Press Escape, then Tab')).toBeVisible();
  expect(await textOf(app, INDEX)).toBe('<p>One</p>  ');
  await keyboard.press('Escape');
  await keyboard.press('Tab');
  await expect(app.editor).not.toBeFocused();
  await keyboard.press('Shift+Tab');
  await expect(app.editor).toBeFocused();
  await keyboard.press('Shift+Tab');
  await expect(app.editor).not.toBeFocused();
});

test('an SVG is previewed without running its script', async ({ page }) => {
  const picture = '<svg xmlns="http://www.w3.org/2000/svg" width="30" height="20" onload="top.ran = true"/>';
  const app = await appOn(page).open(linkTo({ [INDEX]: '', 'a.svg': picture }));
  await app.file('a.svg').click();
  await expect(page.getByRole('img', { name: 'Preview of a.svg' })).toBeVisible();
  await expect(page.getByText('30 × 20')).toBeVisible();
  expect(await page.evaluate(() => window.ran)).toBeUndefined();
});

test('a binary file is described instead of shown', async ({ page }) => {
  const app = await appOn(page).open(linkTo({ [INDEX]: '', 'a.bin': new Uint8Array([255, 0]) }));
  await app.file('a.bin').click();
  await expect(page.getByText('a.bin is a binary file of 2 bytes')).toBeVisible();
});

test('an edited file keeps its line endings and byte order mark', async ({ page }) => {
  const app = await appOn(page).open(linkTo({ [INDEX]: '', 'notes.txt': '\uFEFFa\r\nb\r\n' }));
  await app.file('notes.txt').click();
  await app.append('c\nd');
  await app.file('index.astro').click();
  expect(decodeLink(await app.sharedLink()).files['notes.txt']).toBe('\uFEFFa\r\nb\r\nc\r\nd');
});

test('types complete, import, check, explain and lead to a definition', async ({ page }) => {
  const packs = [];
  page
    .context()
    .on('request', (request) => packs.push(...(/editor\/types\/(\w+)/.exec(request.url())?.slice(1) ?? [])));
  const app = await appOn(page).open(linkTo({ [INDEX]: '<p>{Astro.url.pathnam}</p>\n', [CARD]: card }));
  const errors = page.locator('.cm-lintRange-error');
  const pick = (name) => page.locator('.cm-tooltip-autocomplete').getByRole('option', { name }).first().click();

  await errors.hover();
  await expect(page.locator('.cm-tooltip-hover')).toContainText("Did you mean 'pathname'?");
  await app.replace('');
  await page.keyboard.type('<Car');
  await pick(/^Card/);
  await expect(app.editor).toContainText("import Card from '../components/Card.astro'");
  await page.keyboard.type(' ');
  await expect(page.locator('.cm-tooltip-autocomplete').getByRole('option').first()).toHaveText('title');
  await page.keyboard.type('ti');
  await expect(page.locator('.cm-completionInfo')).toContainText('Shown <b>large</b>.');
  await pick(/^title/);
  await page.keyboard.type('={12} />');
  await expect(errors).toHaveText(['title']);
  await app.shows('12');

  await errors.hover();
  await expect(page.locator('.cm-tooltip-hover')).toContainText('title: string');
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await new AxeBuilder({ page })
      .include({ fromShadowDom: await pathToEditor(page) })
      .analyze();
    expect(violations).toEqual([]);
  }
  await errors.click({ modifiers: ['Control'] });
  await expect(app.editor).toHaveAccessibleName(`Code of ${CARD}`);
  await expect(page.locator('.cm-activeLine')).toHaveText('title: string;');

  await app.append('{Astro.url');
  await page.keyboard.press('Escape');
  await page.keyboard.press('F12');
  await expect(page.getByText('Defined in')).toContainText('astro');
  expect(packs).toEqual(['astro']);
});

const pathToEditor = (page) =>
  page.locator('orrery-editor').evaluate((editor) => {
    const names = [];
    for (let host = editor; host; host = host.getRootNode().host) names.unshift(host.localName);
    return names;
  });

test('Format tidies an Astro file in one undoable step', async ({ page }) => {
  const messy = '---\r\nconst a=[1,2]\r\n---\r\n<ul>{a.map(n=><li>{n}</li>)}</ul>\r\n<style>a{top:0}</style>';
  const app = await appOn(page).open(linkTo({ [INDEX]: messy }));
  await app.button('Format').click();
  await expect(app.editor).toContainText('const a = [1, 2];');
  expect(await textOf(app, INDEX)).toMatch(/a\.map\(\(n\) =>[^]*<style>\r\n {2}a \{\r\n {4}top: 0;/);
  await app.editor.focus();
  await page.keyboard.press('Control+Z');
  expect(await textOf(app, INDEX)).toBe(messy);
});

test('Format says why it cannot format a file', async ({ page }) => {
  const app = await appOn(page).open(linkTo({ [INDEX]: '' }));
  await app.replace('<p>\n{1 +}</p>');
  await page.keyboard.press('Shift+Alt+F');
  await expect(page.locator('.cm-notice')).toHaveText(/Could not format src\/pages\/index\.astro: .*\(2:\d+\)/);
  await expect(page.locator('.cm-lintRange-error, .cm-lintPoint-error').first()).toBeAttached();
});

test.describe('on another site', () => {
  /** Opens an embed with a long file, starts TypeScript in it, and scrolls the editor to the mistake on its last line. */
  async function openAtMistake({ page, blog, baseURL }, lastLine) {
    const source = `${'<p>Line</p>\n'.repeat(80)}${lastLine}`;
    const body = `<input aria-label="Comment"><orrery-playground>${pre(INDEX, source)}</orrery-playground><p style="height:3000px">`;
    await page.goto(await blog({ '/': post(baseURL, body) }));
    const editor = page.locator('orrery-editor');
    await expect(editor.locator('.cm-content')).toBeVisible();
    await page.getByLabel('Comment').focus();
    await page.evaluate(() => scrollTo(0, 200));
    await editor.evaluate((editor, file) => {
      editor.intelligence = true;
      editor.reveal({ file, line: 81, column: 4 });
    }, INDEX);
    await expect(editor.locator('.cm-lintRange-error')).toHaveText('nope');
    await expect(editor.locator('.cm-lintRange-error')).toBeInViewport();
    return editor;
  }

  test('the editor runs its workers without moving the page or the focus', async ({ page, blog, baseURL }) => {
    const editor = await openAtMistake({ page, blog, baseURL }, '<p>{Astro.url.nope+1}</p>');
    await editor.evaluate((editor) => editor.format());
    await expect(editor.locator('.cm-content')).toContainText('nope + 1');
    await expect(page.getByLabel('Comment')).toBeFocused();
    expect(await page.evaluate(() => scrollY)).toBe(200);
  });

  test('the editor applies the fix of a problem, and keeps the cursor in its place', async ({
    page,
    blog,
    baseURL,
  }) => {
    const editor = await openAtMistake({ page, blog, baseURL }, '<p>{Astro.url.nope + 1}</p>');
    // Until its preview has loaded, the embed keeps drawing, and each time it puts the sandbox's own problems back.
    await expect.poll(() => eventsOf(page, 'ready')).toHaveLength(1);
    await expect(previewIn(page).getByText('NaN')).toBeAttached();
    await editor.evaluate((editor, file) => {
      const fix = {
        label: 'Use the path',
        changes: { [file]: `<!-- Fixed -->\n${editor.files[file].replace('nope', 'pathname')}` },
      };
      editor.problems = [{ severity: 'warning', message: '<b>Odd</b>', location: { file, line: 80 }, fix }];
    }, INDEX);
    await editor.locator('.cm-lintRange-warning').first().hover();
    await expect(editor.getByText('<b>Odd</b>')).toBeVisible();
    await editor.getByRole('button', { name: 'Use the path' }).click();
    await editor.locator('.cm-content').focus();
    await page.keyboard.insertText('Here');
    await expect(editor.locator('.cm-activeLine')).toHaveText('<p>Here{Astro.url.pathname + 1}</p>');
    await expect(editor.locator('.cm-lintRange-error')).toHaveCount(0);
  });
});

// Every test here presses real keys, at a person's pace.
import { appOn, INDEX, linkTo } from './support/app.ts';
import { post, pre, previewIn } from './support/embeds.ts';
import { expect, sharePage, test } from './support/fixtures.ts';
import { startRegistry } from '../support/registry.mjs';
import { deploymentWithRegistry } from './support/with-registry.ts';

const CARD = 'src/components/Card.astro';
const UTIL = 'src/util.ts';
const card = '---\ninterface Props {\n  title: string;\n}\n---\n<h2>{Astro.props.title}</h2>\n';
const util = '/** Adds up. */\nexport const sum = (first: number, second: number) => first + second;\n';
const usingSum = "---\nimport { sum } from '../util';\n---\n<p>{sum(1, 2)}</p>";

const type = (page, text) => page.keyboard.type(text, { delay: 70 });
const textOf = (page, path = INDEX) =>
  page.locator('orrery-editor').evaluate((editor, path) => editor.files[path], path);
const selectedIn = (page) => page.locator('.cm-tooltip-autocomplete [aria-selected]');

/** CodeMirror ignores Enter and Tab for a moment after its list opens, which is less than a person takes to react. */
async function pressWhenOffered(page, label, key) {
  await expect(selectedIn(page).locator('.cm-completionLabel')).toHaveText(label);
  await page.keyboard.press('Shift', { delay: 100 });
  await page.keyboard.press(key);
}

test.describe('in the app', () => {
  let app, page;
  const requested = [];
  sharePage(async (opened) => {
    ({ page } = opened);
    page.on('request', (request) => requested.push(request.url()));
    app = await appOn(page).open(linkTo({ [INDEX]: '<p>{Astro.url.nope}</p>', [CARD]: card, [UTIL]: util }));
    await expect(page.locator('.cm-lintRange-error')).toHaveText('nope');
  });

  /** Puts `text` in the page, with the cursor at `‸` or at the end. */
  async function startWith(text) {
    await app.file('index.astro').click();
    await app.replace(text.replace('‸', '') || ' ');
    if (!text) await page.keyboard.press('Backspace');
    for (let left = text.split('‸')[1]?.length ?? 0; left > 0; left--) await page.keyboard.press('ArrowLeft');
  }

  test('Enter after a whole word starts a new line, and finishes a half-typed one', async () => {
    await startWith('---\n‸\n---');
    await type(page, 'const show = true');
    await pressWhenOffered(page, 'true', 'Enter');
    await type(page, 'const user = null\nconst url = Astro.ur');
    await pressWhenOffered(page, 'url', 'Enter');
    expect(await textOf(page)).toBe('---\nconst show = true\nconst user = null\nconst url = Astro.url\n---');
  });

  test("after < come the project's components and Astro's, with their imports", async () => {
    await startWith('');
    await type(page, '<Car');
    await expect(page.locator('.cm-tooltip-autocomplete')).not.toContainText('CaretPosition');
    await pressWhenOffered(page, 'Card', 'Enter');
    await type(page, ' />\n<Image');
    await pressWhenOffered(page, 'Image', 'Enter');
    expect(await textOf(page)).toBe(
      "---\nimport Card from '../components/Card.astro';\nimport { Image } from 'astro:assets';\n---\n\n<Card />\n<Image",
    );
  });

  test('a type error in a file that is not open is counted and listed, and the preview goes on', async () => {
    const status = page.locator('orrery-status-bar');
    await startWith("---\nimport Card from '../components/Card.astro';\n---\n<Card title='Twelve' />");
    await app.shows('Twelve');
    await expect(status).toContainText('No problems');
    await app.file('Card.astro').click();
    await app.editor.getByText('string').dblclick();
    await type(page, 'number');
    await expect(status).toContainText('1 error');
    await page.getByRole('tab', { name: /^Problems/ }).click();
    const panel = page.getByRole('tabpanel', { name: 'Problems' });
    await expect(panel).toContainText("Type error Type 'string' is not assignable to type 'number'.");
    await expect(previewIn(page).getByText('Twelve')).toBeVisible();
    await expect(page.frameLocator('iframe').getByText('not assignable')).toHaveCount(0);
    await panel.getByRole('button', { name: `${INDEX}:4:7` }).click();
    await expect(page.locator('.cm-lintRange-error')).toHaveText('title');
    await app.file('Card.astro').click();
    await app.replace(card);
    await expect(status).toContainText('No problems');
  });

  test('a symbol is renamed in every file, and one undo takes all of it back', async () => {
    await startWith(usingSum.replace('sum(', 'su‸m('));
    await page.keyboard.press('F2');
    await type(page, 'total\n');
    await expect.poll(() => textOf(page, UTIL)).toBe(util.replace('sum', 'total'));
    expect(await textOf(page)).toBe(usingSum.replaceAll('sum', 'total'));
    await page.keyboard.press('Control+Z');
    await expect.poll(() => textOf(page, UTIL)).toBe(util);
    expect(await textOf(page)).toBe(usingSum);
  });

  test('the palette finds references, which stay listed while they are visited', async () => {
    await startWith(usingSum.replace('sum(', 'su‸m('));
    await page.keyboard.press('Control+Shift+P');
    await type(page, 'refer\n');
    const list = page.getByRole('region', { name: 'References' });
    await expect(list).toContainText('3 references in 2 files');
    await page.keyboard.press('ArrowUp');
    await page.keyboard.press('Enter');
    await expect(app.editor).toHaveAccessibleName(`Code of ${UTIL}`);
    await expect(list).toBeVisible();
    await page.keyboard.press('Escape');
    await expect(list).toBeHidden();
  });

  test('the parameter that is being typed is shown', async () => {
    await startWith("---\nimport { sum } from '../util';\nsum‸\n---");
    await type(page, '(1, ');
    await expect(page.locator('.cm-signature b')).toHaveText('second: number');
    await type(page, '2)');
    await expect(page.locator('.cm-signature')).toBeHidden();
  });

  test('Tab expands an Emmet abbreviation, and Enter never does', async () => {
    await startWith('');
    await type(page, 'p.note');
    await pressWhenOffered(page, 'p.note', 'Enter');
    await type(page, 'ul>li*2');
    await pressWhenOffered(page, 'ul>li*2', 'Tab');
    await type(page, 'One');
    await page.keyboard.press('Tab');
    await type(page, 'Set the table');
    expect(await textOf(page)).toBe('p.note\n<ul>\n  <li>One</li>\n  <li>Set the table</li>\n</ul>');
  });

  test('renaming a file updates its imports, and can be undone', async () => {
    await startWith(usingSum);
    await app.file('util.ts').click();
    await page.keyboard.press('F2');
    await page.keyboard.press('Control+A');
    await type(page, 'src/lib/maths.ts\n');
    await expect.poll(() => textOf(page)).toContain("'../lib/maths'");
    await expect(app.file('maths.ts')).toBeFocused();
    await app.shows('3');
    await app.notices.getByRole('button', { name: 'Undo' }).click();
    await expect(app.file('util.ts')).toBeVisible();
    expect(await textOf(page)).toBe(usingSum);
  });

  test('long lines wrap when asked to, and keep their indent', async () => {
    await startWith(`    ${'word '.repeat(60)}`);
    const rowStarts = () =>
      app.editor.locator('.cm-line').evaluate((line) => {
        const range = document.createRange();
        const text = document.createTreeWalker(line, NodeFilter.SHOW_TEXT).nextNode();
        range.setStart(text, 4);
        range.setEnd(text, text.length);
        const rows = Map.groupBy(range.getClientRects(), ({ top }) => top);
        return [...rows.values()].map(([{ left }]) => Math.round(left));
      });
    expect(await rowStarts()).toHaveLength(1);
    await page.keyboard.press('Alt+Z');
    await expect.poll(async () => (await rowStarts()).length).toBeGreaterThan(2);
    expect(new Set(await rowStarts()).size).toBe(1);
    await page.keyboard.press('Alt+Z');
  });

  test('Vim keys are downloaded when they are turned on', async () => {
    await startWith('one\ntwo');
    expect(requested.filter((url) => /\/vim-/.test(url))).toEqual([]);
    await app.choose('Editor commands and settings', 'Vim keys');
    await expect(page.locator('.cm-vim-panel')).toContainText('NORMAL');
    await app.editor.focus();
    await type(page, 'ggddA!');
    await page.keyboard.press('Escape');
    await type(page, '0x');
    expect(await textOf(page)).toBe('wo!');
    await app.choose('Editor commands and settings', 'Vim keys');
    await expect(page.locator('.cm-vim-panel')).toBeHidden();
  });
});

test("an embed on another origin wraps, and checks types once the reader types, with its packages' own", async ({
  page,
  blog,
  baseURL,
}) => {
  const registry = await startRegistry();
  const deployment = await deploymentWithRegistry(baseURL, registry.url);
  try {
    const code = { 'index.js': 'export const twice = (value) => value + value;' };
    await registry.publish({ ...code, 'package.json': { name: 'plain', type: 'module' } });
    for (const [version, kind] of [
      ['1.0.0', 'number'],
      ['1.1.0', 'string'],
    ]) {
      await registry.publish({
        'package.json': { name: '@types/plain', version, dependencies: { shapes: version } },
        'index.d.ts': "export function twice(value: import('shapes').Value): string;",
      });
      await registry.publish({
        'package.json': { name: 'shapes', version },
        'index.d.ts': `export type Value = ${kind};`,
      });
    }
    const files = {
      [INDEX]: "---\nimport { twice } from 'plain';\n---\n<p>{twice('ab')}</p>\n",
      'package.json': JSON.stringify({ dependencies: { plain: '1', '@types/plain': '~1.0.0' } }),
    };
    const requested = [];
    page.context().on('request', (request) => requested.push(request.url()));
    const blocks = Object.entries(files).map(([path, text]) => pre(path, text));
    await page.goto(
      await blog({ '/': post(deployment.url, `<orrery-playground>${blocks.join('')}</orrery-playground>`) }),
    );
    await expect(previewIn(page).getByText('abab')).toBeVisible();
    const editor = page.locator('.cm-content');
    await expect(editor).toHaveClass(/cm-lineWrapping/);
    expect(requested.filter((url) => /editor\/|assists|intelligence|@types/.test(url))).toEqual([]);

    await editor.click();
    await page.keyboard.press('Control+End');
    await type(page, 'Hi ');
    await page.locator('.cm-lintRange-error', { hasText: "'ab'" }).hover();
    await expect(page.locator('.cm-tooltip-hover')).toContainText("not assignable to parameter of type 'number'");
    await type(page, '{Astro.ur');
    await pressWhenOffered(page, 'url', 'Tab');
    expect(await textOf(page, 'package-lock.json')).not.toContain('node_modules/@types');
  } finally {
    deployment.close();
    await registry.close();
  }
});

test('a lesson marks a wrong prop as the reader types it @main', async ({ page }) => {
  await page.goto('tutorial.html?name=learn-astro#props');
  await expect(page.locator('.cm-content')).toContainText('interface Props');
  await page.getByRole('button', { name: 'All files' }).click();
  await page.getByRole('treeitem', { name: 'index.astro' }).click();
  await page.locator('.cm-content').click();
  await page.keyboard.press('Control+End');
  await type(page, '<Card name={7} />');
  await expect(page.locator('.cm-lintRange-error')).toHaveText('name');
});

test("on a phone, the first lesson's snippets can be typed in full, and nothing covers the suggestions", async ({
  page,
}) => {
  await page.setViewportSize({ width: 375, height: 667 });
  await page.goto('tutorial.html');
  await page.getByRole('tab', { name: 'Playground' }).click();
  await page.locator('.cm-content').getByText('A club with no name').click();
  const start = await textOf(page);
  await page.keyboard.press('End');
  const snippets = '<h1>{club}</h1>\n<ul>\n  {planets.map((planet) => <li>{planet}</li>)}\n</ul>';
  await type(page, `\n${snippets.replace('\n  ', '\n')}`);
  expect(await textOf(page)).toBe(start.replace('</h1>', `</h1>${`\n${snippets}`.replaceAll('\n', '\n    ')}`));
  await expect(page.getByRole('button', { name: 'All checks pass' })).toBeVisible();

  await page.keyboard.press('Control+End');
  await type(page, '<s');
  const sixth = page.getByRole('option').nth(5);
  const isOnTop = (row) => {
    const { x, y } = row.getBoundingClientRect();
    return row.contains(row.getRootNode().elementFromPoint(x + 20, y + 10));
  };
  await expect.poll(() => sixth.evaluate(isOnTop)).toBe(true);
  const label = await sixth.locator('.cm-completionLabel').textContent();
  await sixth.click();
  expect(await textOf(page)).toMatch(new RegExp(`<${label}$`));
});

test("a failed check's message keeps the text of elements apart", async ({ page }) => {
  await page.goto('tutorial.html?name=learn-astro#props');
  await expect(page.locator('.checks .found').first()).toHaveText(/“A planet Look somewhere/);
});

import { gzipSync } from 'node:zlib';
import { decodeLink } from '../../project/link.ts';
import { axeViolations, eventsOf, post, pre, previewIn, replaceCode } from './support/embeds.ts';
import { expect, sharePage, test } from './support/fixtures.ts';

const INDEX = 'src/pages/index.astro';
const gap = '<div style="height: 4000px"></div>';
const sandboxCount = (page) => page.locator('orrery-playground iframe').count();

test.describe('an inline embed @main', () => {
  let page, embed, code, heading;
  sharePage(async ({ page: shared, blog, baseURL }) => {
    page = shared;
    const source = `
    ---
    import Card from '../Card.astro';
    import { name } from '../secret.js';
    ---
    <h1>Hello, {name}</h1><Card />
  `;
    await page.goto(
      await blog({
        '/': post(
          baseURL,
          `<style>
          main { letter-spacing: 9px; text-transform: uppercase; --orrery-border: rgb(1, 2, 3) }
          .dark { background: #111; color: #eee }
          ::part(address-bar) { padding-left: 13px }
        </style>
        <orrery-playground id="one" height="360" highlight="5" readonly-files="src/Card.astro">
          ${pre(INDEX, source)}${pre('src/Card.astro', '<p>Card</p>')}
          ${pre('src/secret.js', "export const name = 'blog';", 'data-hidden')}
        </orrery-playground>`,
        ),
      }),
    );
    embed = page.locator('#one');
    code = embed.locator('.cm-content');
    heading = previewIn(embed).locator('h1');
    await expect(heading).toHaveText('Hello, blog');
  });

  test('has a tab for each file that is not hidden', async () => {
    await expect(embed.getByRole('tab')).toHaveText(['index.astro', 'Card.astro']);
  });

  test('highlights the lines that it was given', async () => {
    await expect(embed.locator('.cm-markedLine')).toHaveText('<h1>Hello, {name}</h1><Card />');
  });

  test('fires ready once', async () => {
    await expect.poll(() => eventsOf(page, 'ready')).toEqual([{ from: 'one' }]);
  });

  test('has the height that it was given', async () => {
    expect((await embed.boundingBox()).height).toBe(360);
  });

  test("does not inherit the page's text styles", async () => {
    await expect(code).toHaveCSS('letter-spacing', 'normal');
    await expect(code).toHaveCSS('text-transform', 'none');
  });

  test('can be styled through its custom properties and parts', async () => {
    await expect(embed.locator('[part=toolbar]')).toHaveCSS('border-bottom-color', 'rgb(1, 2, 3)');
    await expect(embed.locator('[part=address-bar]')).toHaveCSS('padding-left', '13px');
  });

  test('adds no stylesheet to the page', async () => {
    expect(await page.evaluate(() => [document.styleSheets.length, document.adoptedStyleSheets.length])).toEqual([
      1, 0,
    ]);
  });

  test("follows the page's theme, and is accessible in both", async () => {
    expect(await axeViolations(page)).toEqual([]);
    await expect(code).toHaveCSS('color-scheme', 'light');
    await page.evaluate(() => document.body.classList.add('dark'));
    await expect(code).toHaveCSS('color-scheme', 'dark');
    expect(await axeViolations(page)).toEqual([]);
  });

  test('refuses edits to a read-only file', async () => {
    await embed.getByRole('tab', { name: 'Card.astro' }).click();
    await replaceCode(embed, 'locked');
    await expect(code).toHaveText('<p>Card</p>');
    await embed.getByRole('tab', { name: 'index.astro' }).click();
  });

  test('fires error with the file and line at fault', async () => {
    await replaceCode(embed, "---\nthrow new Error('Oh no');\n---");
    await expect.poll(() => eventsOf(page, 'error')).toMatchObject([{ message: 'Oh no', file: INDEX, line: 2 }]);
  });

  test('shows an edit, and fires change', async () => {
    await replaceCode(embed, '<h1>Mine</h1>');
    await expect(heading).toHaveText('Mine');
    expect((await eventsOf(page, 'change')).at(-1).changes).toEqual({ [INDEX]: '<h1>Mine</h1>' });
  });

  test('links to the app with the files as they are now', async ({ baseURL }) => {
    await replaceCode(embed, '<h1>Linked</h1>');
    const link = await embed.getByRole('link', { name: 'Open in Orrery' }).getAttribute('href');
    expect(link.split('#')[0]).toBe(baseURL);
    expect(decodeLink(link).files).toEqual(await embed.evaluate((element) => element.files));
  });

  test('can be reset, and the reset can be undone', async () => {
    await replaceCode(embed, '<h1>Mine</h1>');
    await expect(heading).toHaveText('Mine');
    await embed.getByRole('button', { name: 'Reset' }).click();
    await expect(heading).toHaveText('Hello, blog');
    await embed.getByRole('button', { name: 'Undo reset' }).click();
    await expect(heading).toHaveText('Mine');
  });
});

test('orrery.js is at most 15 KB gzipped', async ({ request }) => {
  const script = await (await request.get('orrery.js')).body();
  expect(gzipSync(script).length).toBeLessThanOrEqual(15_000);
});

const pushy = `<a href="/two">Two</a><div style="height: 2000px"></div><input autofocus />
    <script is:inline>
      document.querySelector('input').focus();
      document.querySelector('input').scrollIntoView();
      document.body.dataset.ran = 'yes';
    </script>`;

/** A post with one embed that waits for a click, and one far below whose page tries to take the focus and to scroll. */
const guestPost = (baseURL) => ({
  '/': post(
    baseURL,
    `<orrery-playground id="click" loading="click" layout="code" height="100">${pre(INDEX, '<p>Readable</p>')}</orrery-playground>
        ${gap}<input aria-label="Comment" id="comment">
        <orrery-playground id="far" layout="preview">${pre(INDEX, pushy)}${pre('src/pages/two.astro', '<h1>Two</h1>')}</orrery-playground>
        <p id="after">After</p>${gap}`,
  ),
});

test('until an embed is needed, its code is readable and only orrery.js is fetched', async ({
  page,
  blog,
  baseURL,
}) => {
  const fetched = [];
  page.on('request', (request) => request.url().startsWith('http://127') || fetched.push(request.url()));
  await page.goto(await blog(guestPost(baseURL)), { waitUntil: 'networkidle' });
  expect(fetched).toEqual([`${baseURL}orrery.js`]);
  await expect(page.getByText('<p>Readable</p>')).toBeVisible();
});

test.describe('an embed that starts as the reader scrolls to it', () => {
  let page, preview, before;
  const state = () =>
    page.evaluate(() => [
      scrollY,
      history.length,
      document.activeElement.id,
      document.querySelector('#after').offsetTop,
    ]);

  sharePage(async ({ page: shared, blog, baseURL }) => {
    page = shared;
    await page.goto(await blog(guestPost(baseURL)));
    await page.locator('#comment').evaluate((input) => {
      input.focus({ preventScroll: true });
      scrollTo(0, input.offsetTop - innerHeight + 120);
    });
    before = await state();
    preview = previewIn(page.locator('#far'));
    await expect(preview.locator('body')).toHaveAttribute('data-ran', 'yes');
    await expect.poll(() => eventsOf(page, 'ready')).toEqual([{ from: 'far' }]);
  });

  test("leaves the page's scroll position, history, focus and layout alone", async () => {
    expect(await state()).toEqual(before);
  });

  test('lets its own page scroll and focus inside the preview', async () => {
    expect(await preview.locator('body').evaluate(() => [scrollY > 1000, document.activeElement.tagName])).toEqual([
      true,
      'INPUT',
    ]);
  });

  test('loads no editor if it shows only the preview', async () => {
    expect(await page.evaluate(() => customElements.get('orrery-editor'))).toBeUndefined();
  });

  test("follows a link without adding to the page's history", async () => {
    await preview.getByRole('link').click();
    await expect(preview.locator('h1')).toHaveText('Two');
    expect((await state())[1]).toBe(before[1]);
  });
});

test('an embed of code only loads on a click, and starts no sandbox', async ({ page, blog, baseURL }) => {
  await page.goto(await blog(guestPost(baseURL)));
  await page.getByRole('button', { name: 'Run this code' }).click();
  await expect(page.locator('#click .cm-content')).toHaveText('<p>Readable</p>');
  await expect(page.locator('#click iframe')).toHaveCount(0);
});

test('an embed follows its children when the page renders them again', async ({ page, blog, baseURL }) => {
  await page.goto(await blog(guestPost(baseURL)));
  await page.getByRole('button', { name: 'Run this code' }).click();
  await expect(page.locator('#click .cm-content')).toHaveText('<p>Readable</p>');
  await page.locator('#click > pre').evaluate((pre) => (pre.textContent = '<p>Rendered again</p>'));
  await expect(page.locator('#click .cm-content')).toHaveText('<p>Rendered again</p>');
});

test.describe('of twenty embeds on a page', () => {
  let page;
  const counter = (name) => `---
export const prerender = false;
const visits = (Astro.cookies.get('visits')?.number() ?? 0) + 1;
Astro.cookies.set('visits', String(visits));
---
<h1>${name}, visit {visits}</h1>`;
  const embeds = Array.from(
    { length: 20 },
    (_, index) => `<orrery-playground>${pre(INDEX, counter(`No. ${index}`))}</orrery-playground>`,
  );
  const embed = (index) => page.locator('orrery-playground').nth(index);
  const heading = (index) => previewIn(embed(index)).locator('h1');

  sharePage(async ({ page: shared, blog, baseURL }) => {
    page = shared;
    await page.goto(await blog({ '/': post(baseURL, embeds.join('<p>Prose</p>')) }));
  });

  test('each has its own cookies', async () => {
    await expect(heading(0)).toHaveText('No. 0, visit 1');
    await embed(0).getByRole('button', { name: 'Reload' }).click();
    await expect(heading(0)).toHaveText('No. 0, visit 2');
    await embed(1).getByRole('button', { name: 'Reload' }).click();
    await expect(heading(1)).toHaveText('No. 1, visit 2');
  });

  test('only a few run at a time', async () => {
    await embed(19).scrollIntoViewIfNeeded();
    await expect(heading(19)).toHaveText('No. 19, visit 1');
    expect(await sandboxCount(page)).toBeLessThanOrEqual(3);
  });

  test('one that was stopped keeps its edits', async () => {
    await embed(0).scrollIntoViewIfNeeded();
    await replaceCode(embed(0), '<h1>Edited</h1>');
    await embed(19).scrollIntoViewIfNeeded();
    await expect(embed(0).locator('iframe')).toHaveCount(0);
    await embed(0).scrollIntoViewIfNeeded();
    await expect(heading(0)).toHaveText('Edited');
  });
});

import { decode } from 'fast-png';
import { pageStore } from '../../headless/stored/page-store.ts';
import { appOn, linkTo } from './support/app.ts';
import { axeViolations, holdBack, HOST_FRAME, post, pre, previewIn, storedFrame } from './support/embeds.ts';
import { expect, test, withoutTypes } from './support/fixtures.ts';

withoutTypes();

const INDEX = 'src/pages/index.astro';

const files = {
  [INDEX]: `---
import '../site.css';
const words = 'A line that is long enough to wrap, so that the rows of the editor can be compared with these';
---
<h1>Harbour</h1>
<noscript>No scripts</noscript>
<img src="/flag.svg" alt="" /><a href="/about">About</a> <input aria-label="Name" /><input aria-label="Agree" type="checkbox" />
<div style="height: 900px">
    <p>{words}, and an indented line that wraps as well as the first one does</p>
</div>`,
  'src/pages/about.astro': '<h1>About the harbour</h1>',
  'src/site.css': `:root { color-scheme: light dark }\nh1 { color: light-dark(teal, pink); background: url(/flag.svg) }`,
  'public/flag.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="30" height="20"><circle r="15" fill="red"/></svg>',
};
const blocks = Object.entries(files)
  .map(([file, text]) => pre(file, text))
  .join('');

let stored;
test.beforeAll(async () => {
  const store = pageStore({
    deployment: `${process.cwd()}/dist`,
    registry: 'http://127.0.0.1:9/',
    cache: '.cache/pages',
  });
  stored = (await store({ files })).page;
});

async function openEmbed({ page, blog, baseURL }, attributes = '', json = stored) {
  const embed = `<orrery-playground loading="demand" stored="/stored.json" ${attributes}>${blocks}</orrery-playground>`;
  await page.goto(await blog({ '/': post(baseURL, embed), '/stored.json': JSON.stringify(json) }));
  return page.locator('orrery-playground');
}

/** The frame lies under a button, so a click goes to where its element is. */
async function clickOn(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  await locator.page().mouse.click(x + width / 2, y + height / 2);
}

/** Counts the pixels that differ clearly between two screenshots. */
function differences(first, second) {
  const [a, b] = [decode(first).data, decode(second).data];
  return a.filter((value, index) => Math.abs(value - b[index]) > 32).length;
}

test('an example shows its stored page until the live one is there, and not once it has been edited', async ({
  page,
}) => {
  const start = await holdBack(page, HOST_FRAME);
  await page.goto('./?example=blog', { waitUntil: 'commit' });
  const app = appOn(page);
  const image = storedFrame(page).contentFrame().locator('img').first();
  await expect(image).toHaveJSProperty('naturalWidth', 400);
  await expect(storedFrame(page)).toHaveAttribute('sandbox', '');
  start();
  await expect(storedFrame(page)).toHaveCount(0);
  await app.shows('Field Notes');

  await app.append('<p>Mine</p>');
  const asked = [];
  page.on('request', (request) => asked.push(request.url()));
  await page.reload();
  await expect(page.locator('iframe[title=Preview]')).toBeAttached();
  expect(asked.filter((url) => url.includes('/stored/'))).toEqual([]);
});

test("a stranger's lesson does not hide the question whether it may run on the app's origin", async ({ page }) => {
  await page.route('**/__orrery/settings.json', (route) => route.fulfill({ json: { sandboxOrigin: 'self' } }));
  const start = await holdBack(page, HOST_FRAME);
  await page.goto('tutorial.html?src=tutorials/learn-astro.json', { waitUntil: 'commit' });
  await expect(storedFrame(page)).toBeVisible();
  start();
  await expect(storedFrame(page)).toHaveCount(0);
  await expect(page.frameLocator('iframe[title=Preview]').getByRole('button', { name: 'Run it' })).toBeVisible();
});

test('leaving a lesson while it starts leaves one sandbox, under the stored page of the next', async ({ page }) => {
  await page.route(HOST_FRAME, () => {});
  await page.goto('tutorial.html#pages', { waitUntil: 'commit' });
  const sandboxes = page.locator('iframe[title=Preview]');
  await expect(storedFrame(page).contentFrame().locator('h1')).toBeVisible();
  const [first, firstPage] = [await sandboxes.getAttribute('src'), await storedFrame(page).getAttribute('srcdoc')];
  await page.getByRole('button', { name: 'Next lesson' }).first().click();
  await expect(sandboxes.last()).not.toHaveAttribute('src', first);
  await expect(sandboxes).toHaveCount(1);
  await expect(storedFrame(page)).not.toHaveAttribute('srcdoc', firstPage);
});

test.describe('an embed that loads on demand', () => {
  for (const theme of ['light', 'dark']) {
    test(`fetches no editor or engine, and nothing moves when they come (${theme})`, async ({
      page,
      blog,
      baseURL,
    }) => {
      const asked = [];
      page.on('request', (request) => asked.push(request.url()));
      const embed = await openEmbed({ page, blog, baseURL }, `theme="${theme}" highlight="5"`);
      await expect(storedFrame(embed).contentFrame().locator('h1')).toHaveText('Harbour');
      await expect(embed.getByRole('tab')).toHaveText(['index.astro', 'about.astro', 'site.css', 'flag.svg']);
      await expect(embed.locator('.line').getByText('import')).not.toHaveCSS('color', 'rgb(30, 34, 48)');
      for (let press = 0; press < 8; press++) await page.keyboard.press('Tab');
      if (theme === 'light') expect(await axeViolations(page)).toEqual([]);
      expect(asked.filter((url) => /__orrery|code-editor|take-over/.test(url))).toEqual([]);

      const rowsOf = (selector) =>
        embed.locator(selector).evaluateAll((lines) =>
          lines.map((line) => {
            const range = new Range();
            range.selectNodeContents(line);
            const { x, y, width, height } = range.getBoundingClientRect();
            return [x, y, width, height].map(Math.round);
          }),
        );
      await page.mouse.click(1, 1);
      const box = await storedFrame(embed).boundingBox();
      // The label in the corner goes when the page starts.
      const clip = { ...box, height: box.height - 40 };
      const [rows, picture] = [await rowsOf('.line'), await page.screenshot({ clip })];
      await embed.getByRole('tab', { name: 'index.astro' }).click();
      await expect(storedFrame(embed)).toHaveCount(0);
      await expect(previewIn(embed).locator('h1')).toHaveText('Harbour');
      await expect(embed.locator('.cm-markedLine')).toHaveText('<h1>Harbour</h1>');
      expect(await rowsOf('.cm-line')).toEqual(rows);
      expect(differences(picture, await page.screenshot({ clip }))).toBe(0);
    });
  }

  test('keeps the caret of the first click, and the keys typed while the editor loads', async ({
    page,
    blog,
    baseURL,
  }) => {
    const finishLoading = await holdBack(page, '**/embed/take-over-*');
    const embed = await openEmbed({ page, blog, baseURL });
    await embed.getByRole('tab', { name: 'about.astro' }).click();
    const words = embed.locator('.line').getByText('About the harbour');
    const { width, height } = await words.boundingBox();
    await words.click({ position: { x: (width * 'About '.length) / 'About the harbour'.length, y: height / 2 } });
    await page.keyboard.type('alx');
    await page.keyboard.press('Backspace');
    await page.keyboard.type('l ');
    await expect(embed.locator('.line')).toHaveText('<h1>About all the harbour</h1>');
    finishLoading();
    await page.keyboard.type('of the life in ', { delay: 30 });
    await expect(embed.locator('.cm-content')).toHaveText('<h1>About all of the life in the harbour</h1>');
    for (let press = 0; press < 4; press++) await page.keyboard.press('ControlOrMeta+z');
    await expect(embed.locator('.cm-content')).toHaveText(files['src/pages/about.astro']);
  });

  test.describe(() => {
    test.use({ hasTouch: true, viewport: { width: 390, height: 800 } });
    test('follows the link that was tapped in the stored page', async ({ page, blog, baseURL }) => {
      const embed = await openEmbed({ page, blog, baseURL });
      const { x, y } = await storedFrame(embed).contentFrame().getByRole('link').boundingBox();
      await page.touchscreen.tap(x + 5, y + 5);
      await expect(previewIn(embed).locator('h1')).toHaveText('About the harbour');
    });
  });

  test('repeats the clicks in the stored page, and what was typed after them', async ({ page, blog, baseURL }) => {
    const start = await holdBack(page, HOST_FRAME);
    const embed = await openEmbed({ page, blog, baseURL }, 'layout="preview"');
    for (const label of ['Agree', 'Name']) await clickOn(storedFrame(embed).contentFrame().getByLabel(label));
    await page.keyboard.type('Ada L');
    start();
    await expect(previewIn(embed).getByLabel('Name')).toHaveValue('Ada L');
    await expect(previewIn(embed).getByLabel('Agree')).toBeChecked();
    await page.keyboard.type('.');
    await expect(previewIn(embed).getByLabel('Name')).toHaveValue('Ada L.');
  });

  test("presses an island's button once it has hydrated", async ({ page, blog, baseURL }) => {
    const embed = `<orrery-playground loading="demand" layout="preview" height="700" src="${baseURL}examples/frameworks.json">`;
    await page.goto(await blog({ '/': post(baseURL, embed) }));
    const island = 'astro-island[component-url*=React]';
    const before = await storedFrame(page).contentFrame().locator(island).innerText();
    await clickOn(storedFrame(page).contentFrame().locator(`${island} button`).last());
    await expect(storedFrame(page)).toHaveCount(0);
    await expect(previewIn(page).locator(island)).not.toHaveText(before, { useInnerText: true });
  });

  test("runs none of a stored page's scripts, and does not hide the live page's error", async ({
    page,
    blog,
    baseURL,
  }) => {
    const html = `<h1>Still</h1><script>document.querySelector('h1').textContent = 'Ran'</script><p>End</p>`;
    const embed = await openEmbed({ page, blog, baseURL }, '', { ...stored, html });
    await expect(storedFrame(embed).contentFrame().locator('p')).toHaveText('End');
    await expect(storedFrame(embed).contentFrame().locator('h1')).toHaveText('Still');
    await embed.getByRole('textbox', { name: `Code of ${INDEX}` }).focus();
    await page.keyboard.press('ArrowDown');
    await page.keyboard.insertText('throw new Error("Aground");');
    await expect(storedFrame(embed)).toHaveCount(0);
    await expect(embed.frameLocator('iframe[title=Preview]').getByText('Aground').first()).toBeVisible();
  });

  test('has a button in place of a page that was stored for other files, and a key starts it', async ({
    page,
    blog,
    baseURL,
  }) => {
    const embed = await openEmbed(
      { page, blog, baseURL },
      `link="${baseURL}${linkTo({ [INDEX]: '<a href="/">Linked</a>' })}"`,
    );
    await expect(embed.getByText('Run this code')).toBeVisible();
    await expect(embed.locator('iframe')).toHaveCount(0);
    await embed.getByRole('button', { name: 'Run this code' }).press('Enter');
    await expect(embed.locator('iframe')).toBeFocused();
    await expect(previewIn(embed).getByRole('link')).toHaveText('Linked');
  });
});

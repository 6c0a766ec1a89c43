import { INDEX, appOn, linkTo } from './support/app.ts';
import { axeViolations, eventsOf, post, pre, previewIn } from './support/embeds.ts';
import { expect, test, withoutTypes } from './support/fixtures.ts';

const PACE = { delay: 110 };

const hostIn = (element) => element.frameLocator('iframe[title=Preview]');

/** Types code that is broken until its last key, and returns each kind of notice that was on the screen meanwhile. */
async function noticesWhileTyping(page, element, text) {
  const body = hostIn(element).locator('body');
  await body.evaluate(() => {
    window.noticed = new Set();
    setInterval(() => {
      const root = document.querySelector('orrery-notice')?.shadowRoot;
      if (root?.querySelector('[role=alert]')) window.noticed.add('overlay');
      if (root?.querySelector('.mark')) window.noticed.add('mark');
    }, 10);
  });
  await page.keyboard.type(text, PACE);
  return body.evaluate(() => [...window.noticed]);
}

async function typeThenPause(page, element, editor, goodText) {
  await editor.click();
  await page.keyboard.press('Control+End');
  expect(await noticesWhileTyping(page, element, '{Math.PI.toFixed(2)')).toEqual(['mark']);
  await expect(previewIn(element).locator('body')).toContainText(goodText);
  await page.keyboard.type(' + nobody', PACE);
  await expect(hostIn(element).getByRole('alert')).toContainText('nobody is not defined');
  for (let left = ' + nobody'.length; left; left--) await page.keyboard.press('Backspace', PACE);
  await expect(previewIn(element).locator('body')).toContainText('3.14');
  await expect(hostIn(element).locator('[role=alert], .mark')).toHaveCount(0);
}

withoutTypes();

test('half-typed code leaves the page in view until typing pauses, and adds one row to Requests', async ({ page }) => {
  const app = await appOn(page).open(linkTo({ [INDEX]: '<h1>Good</h1>\n' }));
  await app.shows('Good');
  await page.getByRole('tab', { name: 'Requests' }).click();
  await typeThenPause(page, page.locator('orrery-preview'), app.editor, 'Good');
  await expect(page.getByRole('list', { name: 'Requests' }).getByRole('listitem')).toHaveText([
    /200\s+GET\s+\/\s+\d+ edits/,
    /200\s+GET\s+\/\s+[\d.]+ m?s/,
  ]);
});

test('an embed waits for the pause too, keeps its page loaded, and shows code in a tooltip', async ({
  page,
  blog,
  baseURL,
}) => {
  await page.goto(
    await blog({ '/': post(baseURL, `<orrery-playground>${pre(INDEX, '<h1>Good</h1>\n')}</orrery-playground>`) }),
  );
  const embed = page.locator('orrery-playground');
  await expect(previewIn(embed).locator('h1')).toHaveText('Good');
  const root = previewIn(embed).locator('html');
  await root.evaluate(() => (window.isFirstLoad = true));
  await typeThenPause(page, embed, embed.locator('.cm-content'), 'Good');
  expect(await root.evaluate(() => window.isFirstLoad)).toBe(true);

  await page.keyboard.type('+z', PACE);
  await expect(hostIn(embed).getByRole('alert')).toContainText('z is not defined');
  // New marks close a tooltip. The embed hands a problem to its editor as it announces it, so hover only after that.
  await expect.poll(async () => (await eventsOf(page, 'error')).at(-1)?.message).toBe('z is not defined');
  const mark = embed.locator('.cm-lintRange-error');
  await expect(mark).toHaveText('z');
  await mark.hover();
  await expect(embed.locator('.cm-tooltip-lint code').first()).toHaveText('z');
});

test('a lesson waits for the pause too', async ({ page }) => {
  await page.goto('tutorial.html');
  const player = page.locator('orrery-tutorial');
  const heading = await previewIn(player).locator('h1').textContent();
  await typeThenPause(page, player, player.locator('orrery-editor .cm-content'), heading);
});

test('the overlay shows code and links, can be put away and brought back, and its fixes cure @main', async ({
  openSandbox,
}) => {
  const sandbox = await openSandbox({
    [INDEX]: '---\nthrow new Error("Use `<b>`, not [this](javascript:a). See http://docs.test/a.");\n---',
    'src/pages/post.mdx': '# Post',
    'src/pages/script.astro': '<h1>Script</h1>\n<script>\n  document.title = typeof navigate.name;\n</script>',
  });
  await sandbox.navigate('/');
  const host = sandbox.preview().parentFrame();
  const alert = host.getByRole('alert');
  await expect(alert.locator('code')).toHaveText('<b>');
  await expect(alert.getByRole('link')).toHaveAttribute('href', 'http://docs.test/a');
  await host.getByRole('button', { name: 'Dismiss' }).press('Escape');
  await expect(alert).toHaveCount(0);
  await host.page().keyboard.press('Enter');
  await expect(alert).toBeVisible();

  await sandbox.navigate('/post');
  expect((await sandbox.events('page')).at(-1).status).toBe(404);
  await host.getByRole('button', { name: 'Add @astrojs/mdx to the config' }).click();
  await expect.poll(() => sandbox.call('query', 'h1')).toMatchObject([{ text: 'Post' }]);

  await sandbox.navigate('/script');
  await host.getByRole('button', { name: 'Import navigate from astro:transitions/client' }).click();
  await expect.poll(() => sandbox.call('query', 'title')).toMatchObject([{ text: 'string' }]);
  await expect.poll(sandbox.problems).toEqual([]);
});

test('Compose shows a failure for reading, with its fix, and keeps its form in view', async ({ page }) => {
  const files = {
    [INDEX]: 'Home',
    'src/pages/api.js': `export const GET = () => new Response(z.string().parse('Parsed'));`,
  };
  const app = await appOn(page).open(linkTo(files));
  await app.shows('Home');
  await page.getByRole('tab', { name: 'Requests' }).click();
  await app.button('Compose').click();
  const path = page.getByRole('tabpanel').getByLabel('Path');
  const response = page.getByRole('status', { name: 'Response' });
  const send = async (address) => {
    await path.fill(address);
    await path.press('Enter');
  };
  await send('/nowhere');
  await expect(response).toContainText('404: Not found', { useInnerText: true });
  await expect(response).not.toContainText('<html', { useInnerText: true });
  await send('/api');
  await expect(response.locator('code').first()).toHaveText('z');
  await expect(path).toBeInViewport({ ratio: 1 });
  expect(await axeViolations(page)).toEqual([]);
  await response.getByRole('button', { name: 'Import z from astro/zod' }).click();
  await send('/api');
  await expect(response).toContainText('Parsed');
});

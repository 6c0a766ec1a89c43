import fs from 'node:fs';
import { axeViolations, eventsOf, post, previewIn, replaceCode } from './support/embeds.ts';
import { expect, test, withoutTypes } from './support/fixtures.ts';

withoutTypes();

const SOLVED = '<h1>Night Owls</h1><ul>{["Mars", "Venus", "Saturn"].map((name) => <li>{name}</li>)}</ul>';

const statesIn = (player) =>
  player.locator('.checks li').evaluateAll((items) => items.map((item) => item.dataset.state));

test("each lesson's checks all fail on its start, and all pass on its solution", async ({ page, request }) => {
  test.slow();
  const { lessons } = await (await request.get('tutorials/learn-astro.json')).json();
  expect(lessons).toHaveLength(fs.readdirSync('examples/tutorials/learn-astro').length - 1);
  await page.goto('tutorial.html?name=learn-astro');
  const player = page.locator('orrery-tutorial');

  for (const [index, { id, title, checks }] of lessons.entries()) {
    await test.step(id, async () => {
      if (index) await player.getByRole('button', { name: 'Continue' }).click();
      await expect(player.getByRole('heading', { level: 2 })).toHaveText(title);
      expect(checks.length).toBeGreaterThan(0);
      const poll = expect.poll(() => statesIn(player), { intervals: [50] });
      await poll.toEqual(checks.map(() => 'failed'));
      // They must fail because the task is not done, and not because the start is broken.
      await expect(player.locator('.checks')).not.toContainText(/answered 500|There is an error|could not run/);
      await player.getByRole('button', { name: 'Show solution' }).click();
      await player.getByRole('button', { name: 'Use solution' }).click();
      await poll.toEqual(checks.map(() => 'passed'));
    });
  }
  await player.getByRole('button', { name: 'Contents' }).click();
  await expect(player.getByText(`${lessons.length} of ${lessons.length} lessons done`)).toBeVisible();
});

test('the first lesson keeps its hints until asked, and names itself in the URL', async ({ page }) => {
  await page.goto('tutorial.html');
  const player = page.locator('orrery-tutorial');
  await expect.poll(() => statesIn(player)).toEqual(['failed', 'failed']);
  await expect(player.locator('details[open]')).toHaveCount(0);
  await player.getByText('The heading names the club').click();
  await expect(player.locator('details[open] p')).toHaveText([
    'Put {club} between <h1> and </h1>.',
    'Its text is “A club with no name”.',
  ]);
  await expect(page).toHaveURL(/#pages$/);
  expect(await axeViolations(page)).toEqual([]);
});

test('a reader compares a half-solved lesson with the solution, and finishes it @main', async ({ page }) => {
  await page.goto('tutorial.html');
  const player = page.locator('orrery-tutorial');
  const title = player.getByRole('heading', { level: 2 });
  await replaceCode(player, '<h1>Night Owls</h1>');
  await expect.poll(() => statesIn(player)).toEqual(['passed', 'failed']);
  await player.getByRole('button', { name: 'Show solution' }).click();
  await expect(player.locator('.cm-deletedChunk').first()).toContainText('<h1>Night Owls</h1>');
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect(title).toHaveCSS('color-scheme', 'dark');
  expect(await axeViolations(page)).toEqual([]);
  await player.getByRole('button', { name: 'Hide solution' }).click();
  await replaceCode(player, SOLVED);
  await expect(player.getByText('All checks pass')).toBeVisible();
});

test('the contents open a lesson, and Back returns to the one before with its edits', async ({ page }) => {
  await page.goto('tutorial.html');
  const player = page.locator('orrery-tutorial');
  const title = player.getByRole('heading', { level: 2 });
  await replaceCode(player, SOLVED);
  await expect(player.getByText('All checks pass')).toBeVisible();
  await player.getByRole('button', { name: 'Contents' }).click();
  expect(await axeViolations(page)).toEqual([]);
  await player.getByRole('link', { name: 'Scripts' }).click();
  await expect(title).toBeFocused();
  await expect(page).toHaveTitle('Scripts · Learn Astro');
  await page.goBack();
  await expect(title).toHaveText('Your first page');
  await expect(previewIn(player).locator('li')).toHaveText(['Mars', 'Venus', 'Saturn']);
});

test('a check of another page offers to go there', async ({ page }) => {
  await page.goto('tutorial.html');
  const player = page.locator('orrery-tutorial');
  // A sandbox that is still starting keeps its frame until it has started, and there would be two.
  await expect(previewIn(player).locator('h1')).toBeVisible();
  await player.getByRole('button', { name: 'Contents' }).click();
  await player.getByRole('link', { name: 'Scripts' }).click();
  await previewIn(player).getByRole('link', { name: 'Home' }).click();
  await replaceCode(player, '<time>Half done</time>');
  await player.getByRole('button', { name: 'Preview /about' }).click();
  await player.locator('summary', { hasText: 'The clock shows' }).click();
  await expect(player.getByText('Its text is “Half done”')).toBeVisible();
});

test("a reader's place, edits and finished lessons survive a reload", async ({ page }) => {
  await page.goto('tutorial.html');
  const player = page.locator('orrery-tutorial');
  const title = player.getByRole('heading', { level: 2 });
  await replaceCode(player, SOLVED);
  await expect(player.getByText('All checks pass')).toBeVisible();
  await player.getByRole('button', { name: 'Next lesson' }).click();
  await player.getByRole('button', { name: 'src/components/Footer.astro' }).click();
  await replaceCode(player, '<footer>Kept</footer>');

  await page.goto('tutorial.html?name=learn-astro');
  await expect(title).toHaveText('Components');
  await player.getByRole('button', { name: 'All files' }).click();
  await player.getByRole('treeitem', { name: 'Footer.astro' }).click();
  await expect(player.locator('.cm-content')).toHaveText('<footer>Kept</footer>');
  await player.getByRole('button', { name: 'Reset' }).click();
  await expect(player.locator('.cm-content')).toContainText('Clear skies');
  await player.getByRole('button', { name: 'Contents' }).click();
  await expect(player.getByRole('link', { name: '(done)' })).toHaveText(/Your first page/);
});

test("on a blog the element leaves the URL alone, and a lesson's HTML cannot run script", async ({
  page,
  blog,
  baseURL,
}) => {
  const attack = 'window.attacked = true';
  const lesson = (id, html) => ({
    id,
    title: `<b>${id}</b>`,
    html,
    start: { 'src/pages/index.astro': '<h1>Fine</h1>' },
    solution: {},
    checks: [{ title: `<img src=x onerror="${attack}">`, hint: 'None', request: '/', element: 'h1', text: id }],
  });
  const hostile = `<p>Prose</p><script>${attack}</script><img alt="" src=x onerror="${attack}"><svg onload="${attack}"></svg>
    <a href="javascript:${attack}">Click</a><iframe srcdoc="<script>parent.attacked = true</script>"></iframe>
    <style>* { display: none }</style><form><input></form><a href="#Fine">Onward</a>`;
  const url = await blog({
    '/course.json': JSON.stringify({ version: 1, title: 'T', lessons: [lesson('first', hostile), lesson('Fine', '')] }),
    '/': post(baseURL, '<orrery-tutorial id="t" src="course.json"></orrery-tutorial>'),
  });
  await page.setViewportSize({ width: 400, height: 800 });
  await page.goto(url);
  const player = page.locator('#t');
  const entries = await page.evaluate(() => history.length);
  await expect(player.getByRole('heading', { level: 2 })).toHaveText('<b>first</b>');
  await expect.poll(() => statesIn(player)).toEqual(['failed']);
  await expect(
    player.locator('[part=lesson]').locator('script, svg, iframe, style, input, [onerror], [href^=java]'),
  ).toHaveCount(0);
  await player.getByText('Click').click();
  await player.getByRole('link', { name: 'Onward' }).click();
  await expect.poll(() => eventsOf(page, 'complete')).toMatchObject([{ id: 'Fine', tutorial: 'T' }]);
  await expect(player).toHaveAttribute('lesson', 'Fine');
  expect(await page.evaluate(() => [window.attacked, history.length, location.href])).toEqual([
    undefined,
    entries,
    url,
  ]);
  expect(await axeViolations(page)).toEqual([]);
  await player.getByRole('tab', { name: 'Playground' }).click();
  await expect(previewIn(player).locator('h1')).toBeVisible();

  await player.evaluate((element) => (element.src = '/'));
  await expect(player.getByRole('alert')).toContainText('it is not JSON');
});

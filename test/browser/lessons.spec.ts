import fs from 'node:fs';
import { axeViolations, post, pre, previewIn, replaceCode } from './support/embeds.ts';
import { expect, test, withoutTypes } from './support/fixtures.ts';

const INDEX = 'src/pages/index.astro';
const PACE = { delay: 40 };

const statesIn = (player) =>
  player.locator('.checks li').evaluateAll((items) => items.map((item) => item.dataset.state));

withoutTypes();

test("an embed's console is downloaded and shown only when something logs", async ({ page, blog, baseURL }) => {
  const fetched = [];
  page.on('request', (request) => fetched.push(request.url()));
  const html = post(baseURL, `<orrery-playground>${pre(INDEX, '<h1>Quiet</h1>')}</orrery-playground>`);
  await page.goto(await blog({ '/': html }));
  const embed = page.locator('orrery-playground');
  const rows = embed.getByRole('group', { name: 'Console messages' }).getByRole('listitem');
  await expect(previewIn(embed).locator('h1')).toHaveText('Quiet');
  await replaceCode(embed, '{missing}');
  await expect(embed.getByTitle('HTTP status')).toHaveText('500');
  await expect(embed.getByRole('button', { name: 'Console' })).toHaveCount(0);
  expect(fetched.filter((url) => /console-pane|files-pane/.test(url))).toEqual([]);

  const logging = (word) => `{console.log('<b>${word}</b>')}<button onclick="console.warn({ n: 1 })">Go</button>`;
  await replaceCode(embed, logging('first'));
  await expect(rows).toHaveText([/server.*<b>first<\/b>/s]);
  await replaceCode(embed, logging('second'));
  await expect(rows).toHaveText([/second/]);
  await expect(embed.getByTitle('HTTP status')).toBeHidden();
  await previewIn(embed).getByRole('button').dblclick();
  await expect(rows).toHaveText([/second/, /browser\s*×2.*n: 1/s]);
  expect(await axeViolations(page)).toEqual([]);
  await embed.getByRole('button', { name: 'Clear the console' }).click();
  await expect(rows).toHaveCount(0);
});

test('a reader adds files where the lesson allows it, and they survive a reload', async ({ page, blog, baseURL }) => {
  const lesson = (id, more) => ({
    id,
    title: id,
    html: '',
    start: { [INDEX]: '<h1>Home</h1>' },
    solution: {},
    ...more,
  });
  const lessons = [
    lesson('add', {
      addable: ['src/pages', 'src/components'],
      html: '<code>src/components/A.astro</code>',
      solution: { 'src/components/A.astro': 'A' },
      checks: [{ title: 'It exists', hint: 'Add it.', request: '/team', text: 'Us' }],
    }),
    lesson('fixed'),
  ];
  const html = post(baseURL, '<orrery-tutorial src="course.json"></orrery-tutorial>');
  await page.goto(await blog({ '/': html, '/course.json': JSON.stringify({ version: 1, title: 'T', lessons }) }));
  const player = page.locator('orrery-tutorial');
  const button = (name) => player.getByRole('button', { name, exact: true });
  const row = (name) => player.getByRole('treeitem', { name, exact: true });
  await expect.poll(() => statesIn(player)).toEqual(['failed']);
  await button('New file').click();
  await expect(player.getByRole('textbox', { name: 'Path of the new file' })).toBeFocused();
  await page.keyboard.type('public/a.txt\n', PACE);
  await expect(player.getByRole('alert')).toContainText('only at src/pages or src/components');
  await page.keyboard.press('Escape');
  await button('New file').click();
  await expect(player.getByRole('textbox', { name: 'Path of the new file' })).toBeFocused();
  await page.keyboard.type('team.astro\n', PACE);
  await expect(player.locator('.cm-content')).toBeFocused();
  await page.keyboard.type('Us', PACE);
  await expect.poll(() => statesIn(player)).toEqual(['passed']);
  await button('Show page').click();
  await expect(previewIn(player).locator('body')).toHaveText('Us');
  await button('src/components/A.astro').click();

  await page.reload();
  await button('All files').click();
  await row('A.astro').press('F2');
  await page.keyboard.type('B\n', PACE);
  await expect(row('B.astro')).toBeFocused();
  await row('index.astro').click({ button: 'right' });
  await expect(player.getByRole('menuitem', { name: 'Duplicate' })).toBeVisible();
  await expect(player.getByRole('menuitem', { name: /Rename|Delete/ })).toHaveCount(0);
  await row('team.astro').press('Delete');
  await expect.poll(() => statesIn(player)).toEqual(['failed']);
  await button('Undo').click();
  await expect(player.locator('.cm-content')).toHaveText('Us');
  await button('Continue').click();
  await expect(button('All files')).toBeVisible();
  await expect(button('New file')).toHaveCount(0);
});

test('progress from before the theme opens, and the checks of the preview tell answers from near misses', async ({
  page,
  baseURL,
}) => {
  const stored = fs.readFileSync('test/unit/tutorial/fixtures/unthemed-progress.json', 'utf8');
  const key = `orrery:tutorial:${baseURL}tutorials/learn-astro.json`;
  await page.addInitScript(([key, stored]) => self === top && localStorage.setItem(key, stored), [key, stored]);
  await page.goto('tutorial.html');
  const player = page.locator('orrery-tutorial');
  const expectStates = (...states) => expect.poll(() => statesIn(player), { intervals: [50] }).toEqual(states);
  const card = (style) => `<article><h2 class="name">{Astro.props.name}</h2></article>${style}`;
  await expect(player.getByRole('heading', { level: 2 })).toHaveText('Styles');
  await expectStates('passed', 'passed', 'passed');
  await replaceCode(player, card('<style is:global>h2 { color: gold }</style>'));
  await expectStates('passed', 'failed', 'passed');
  await replaceCode(player, card('<style>.name { color: #ffd700 }</style>'));
  await expectStates('passed', 'passed', 'passed');
  await replaceCode(player, '{oops}');
  await expectStates('failed', 'failed', 'passed');
  await player.getByText('The headings in the cards are gold').click();
  await expect(player.locator('details[open] p')).toHaveText([/^Add a <style>/, /error in Card.astro: oops is not/]);
  await replaceCode(player, '{other}');
  await expect(player.locator('details[open] .found')).toContainText('other is not defined');

  await player.getByRole('button', { name: 'Continue' }).click();
  await expectStates('passed', 'passed');
  const clock = (time) => `<time></time><script>document.querySelector('time').textContent = ${time}</script>`;
  await replaceCode(player, clock('Date.now()'));
  await expectStates('failed', 'passed');
  await replaceCode(player, clock("new Date().toLocaleTimeString('fr-CA')"));
  await expectStates('passed', 'passed');
});

test('on a phone, the checks are one line below both sides until asked for, and the tree covers the code', async ({
  page,
}) => {
  await page.setViewportSize({ width: 360, height: 700 });
  await page.goto('tutorial.html');
  const player = page.locator('orrery-tutorial');
  const toggle = player.getByRole('button', { name: '0 of 2 checks pass' });
  const hint = player.getByText('Put {club} between');
  await expect.poll(() => statesIn(player)).toEqual(['failed', 'failed']);
  await expect(hint).toBeHidden();
  expect((await player.locator('.dock').boundingBox()).height).toBeLessThan(50);
  await player.getByRole('tab', { name: 'Playground' }).click();
  await toggle.press('Enter');
  await player.getByText('The heading names the club').click();
  await expect(hint).toBeInViewport();
  expect(await axeViolations(page)).toEqual([]);

  await player.getByRole('button', { name: 'All files' }).click();
  await expect(player.locator('.cm-content')).toBeHidden();
  await player.getByRole('treeitem', { name: 'theme.css' }).click();
  await expect(player.getByText("The club's look")).toBeVisible();
});

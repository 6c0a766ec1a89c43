import { GITHUB_HOSTS, GitHubMock, LFS_POINTER } from '../../support/github-mock.ts';
import { appOn, INDEX, linkTo } from '../support/app.ts';
import { expect, test as base, withoutTypes } from '../support/fixtures.ts';

withoutTypes();

const test = base.extend({
  /** Answers every request to GitHub's hosts, so that none leaves this machine. */
  github: [
    async ({ context }, use) => {
      const github = await GitHubMock.start();
      await context.route(GITHUB_HOSTS, async (route) => {
        const request = route.request();
        try {
          const response = await github.fetch(request.url(), {
            headers: { accept: request.headers().accept ?? '*/*' },
          });
          const body = Buffer.from(await response.arrayBuffer());
          await route.fulfill({ status: response.status, headers: Object.fromEntries(response.headers), body });
        } catch {
          await route.abort().catch(() => {});
        }
      });
      await use(github);
      github.close();
    },
    { auto: true },
  ],
});

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const monorepo = { [`docs/${INDEX}`]: 'the docs', [`www/${INDEX}`]: 'the site', 'www/public/film.mp4': LFS_POINTER };

async function paste(page, text) {
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await page.keyboard.press('Control+V');
}

test('?github= opens the site that is picked, and Share has its short address until the first edit', async ({
  page,
  github,
  baseURL,
}) => {
  const { main } = github.repository('o/r', { main: monorepo });
  const pinned = `${baseURL}?github=o/r/tree/${main}/www`;
  const app = appOn(page);
  await page.goto('./?github=o/r');
  await expect(app.button('docs')).toBeFocused();
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await app.shows('the site');
  await expect(app.notices).toContainText('public/film.mp4 was left out');
  await expect(page).toHaveURL(pinned);

  await page.reload();
  await app.button('Share').click();
  await app.button('Copy short address').click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(pinned);
  expect(github.apiCalls).toHaveLength(2);
  await page.keyboard.press('Escape');

  await app.append('!');
  await expect(page).toHaveURL(baseURL);
  await app.button('Share').click();
  await expect(app.dialog.getByRole('textbox')).toHaveCount(1);
});

test('the Open dialog explains a failure, can be cancelled, and takes a gist and a link', async ({ page, github }) => {
  github.repository('o/r', { main: { [INDEX]: 'repository' } });
  github.gist('abc123', { 'index.astro': 'gist' });
  github.remaining = 0;
  const app = await appOn(page).open('./?github=o/r');
  await expect(app.notices).toContainText('Try again in 25 minutes');

  github.remaining = 60;
  github.intercept = (url) => (url.host.startsWith('raw.') ? new Promise(() => {}) : undefined);
  await app.button('Try again…').click();
  const field = app.dialog.getByRole('textbox');
  await field.press('Enter');
  await expect(app.dialog).toContainText('Downloading files: 0 of 1');
  await page.keyboard.press('Enter');
  await expect(field).toBeFocused();

  await field.fill('https://github.com/o/private');
  await field.press('Enter');
  await expect(app.dialog.getByRole('alert')).toContainText('it is private, or does not exist');
  await field.fill('https://gist.github.com/someone/abc123');
  await field.press('Enter');
  await expect(app.editor).toHaveText('gist');

  await page.keyboard.press('Control+Alt+O');
  await expect(field).toBeFocused();
  await paste(page, `https://elsewhere.example/${linkTo({ [INDEX]: 'linked' }).slice(2)}`);
  await page.keyboard.press('Enter');
  await expect(app.editor).toHaveText('linked');
});

test('undoing a split keeps the file that was edited since', async ({ page }) => {
  const app = await appOn(page).open(linkTo({ 'notes.txt': 'note', [INDEX]: 'mine' }, { open: 'notes.txt' }));
  await app.editor.focus();
  await paste(page, '// src/a.ts\nexport const a = 1;\n// src/b.ts\nexport const b = 2;');
  await app.button('Split into files').click();
  await expect(app.editor).toHaveText('export const a = 1;');
  await expect(app.file('b.ts')).toBeVisible();
  await app.replace('// later work');
  await app.button('Undo').click();
  await expect(app.notices).toContainText('Kept src/a.ts');
  await expect(app.file('b.ts')).toBeHidden();
  await expect(app.editor).toHaveText('// later work');
});

test('pasted files are split only on request, and a pasted bug report opens as a project', async ({ page }) => {
  const app = await appOn(page).open(linkTo({ 'notes.txt': 'note', [INDEX]: 'mine' }, { open: 'notes.txt' }));
  const text = `// ${INDEX}\n---\nimport Card from '../components/Card.astro';\n---\n<Card />\n// Card.astro\n<p>a card</p>`;
  await app.editor.focus();
  await paste(page, text);
  await expect(app.notices).toContainText(`Splitting it replaces ${INDEX}`);
  await expect(app.editor).toContainText('// Card.astro');
  await app.shows('mine');
  await app.button('Split into files').click();
  await app.shows('a card');
  await app.file('notes.txt').click();
  await expect(app.editor).toHaveText('note');
  await app.button('Undo').click();
  await expect(app.editor).toContainText('// Card.astro');
  await app.shows('mine');

  await app.choose('More', 'Copy bug report');
  await expect(app.notices).toContainText('Copied');
  await app.replace('changed since');
  await app.file('notes.txt').click();
  await app.button('Share').focus();
  await page.keyboard.press('Control+V');
  await expect(app.dialog).toContainText('A bug report with 2 files');
  await app.dialog.getByRole('button', { name: 'Open', exact: true }).click();
  await expect(app.editor).toContainText('// Card.astro');
  await page.goBack();
  await expect(app.editor).toHaveText('changed since');
});

test('Back and Forward move between the projects that were opened, with their edits', async ({ page, baseURL }) => {
  const app = await appOn(page).open(
    linkTo({ [INDEX]: '<a href="/b">one</a>', 'src/pages/b.astro': 'page b' }, { title: 'Mine' }),
  );
  const entries = () => page.evaluate(() => history.length);
  const first = await entries();
  await app.append(' edited');
  await app.shows('one edited');
  await app.preview().getByRole('link').click();
  await app.shows('page b');

  await app.button('Examples').click();
  const card = app.dialog.getByRole('link', { name: /Scratch pad/ });
  await expect(card).toHaveAttribute('href', '?example=scratch');
  await card.click();
  await expect(page).toHaveURL(/\?example=scratch$/);
  await page.goto(`./?example=scratch${linkTo({ [INDEX]: 'three' }).slice(2)}`);
  await app.shows('three');
  await app.append('!');

  await page.goBack();
  await expect(app.title).toHaveValue('Scratch pad');
  await expect(page).toHaveURL(/\?example=scratch$/);
  await page.goBack();
  await expect(app.editor).toContainText('edited');
  await expect(page).toHaveURL(baseURL);
  await app.shows('page b');
  await page.reload();
  await expect(app.title).toHaveValue('Mine');
  await page.evaluate(() => history.go(2));
  await expect(app.editor).toHaveText('three!');
  expect(await entries()).toBe(first + 2);
});

test('an embed takes a repository or a gist, as an attribute and in the query of its page', async ({
  page,
  github,
  blog,
  baseURL,
}) => {
  github.repository('o/r', { main: monorepo });
  github.gist('abc123', { 'src\\pages\\index.astro': 'from the gist' });
  const app = appOn(page);
  const script = `<script type="module" src="${baseURL}orrery.js"></script>`;
  await page.goto(await blog({ '/': `<!doctype html>${script}<orrery-playground github="o/r"></orrery-playground>` }));
  await app.button('www').click();
  await app.shows('the site');
  await expect(page.getByText('public/film.mp4 was left out')).toBeVisible();
  await page.locator('orrery-playground').evaluate((element) => (element.github = 'o/private'));
  await expect(page.getByRole('alert')).toContainText('it is private');

  await page.goto('./embed.html?gist=abc123&layout=preview');
  await app.shows('from the gist');
});

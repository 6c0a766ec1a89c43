import { expect, test } from './support/fixtures.ts';
import { previewOf } from './support/preview.ts';

test("a link with `download` saves the site's response", async ({ openSandbox, page }) => {
  const sandbox = await openSandbox({
    'src/pages/index.astro': '<a href="/list.csv" download="mine.csv">Save</a>',
    'src/pages/list.csv.js': `export const GET = () => new Response('a,b');`,
  });
  await sandbox.call('navigate', '/');
  const [download] = await Promise.all([page.waitForEvent('download'), previewOf(page).click('a')]);
  expect(download.suggestedFilename()).toBe('mine.csv');
  expect((await (await download.createReadStream()).toArray()).join('')).toBe('a,b');
});

test('a link to another site opens in a new tab', async ({ openSandbox, page, baseURL }) => {
  const elsewhere = `${baseURL}licenses.txt`;
  const sandbox = await openSandbox({ 'src/pages/index.astro': `<a href="${elsewhere}">Away</a>` });
  await sandbox.call('navigate', '/');
  const [tab] = await Promise.all([page.context().waitForEvent('page'), previewOf(page).click('a')]);
  await expect(tab).toHaveURL(elsewhere);
  expect(await sandbox.call('query', 'a')).toMatchObject([{ text: 'Away' }]);
});

test('headers that forbid framing and scripts do not break the preview', async ({ openSandbox }) => {
  const headers = { 'x-frame-options': 'DENY', 'content-security-policy': "default-src 'none'" };
  const sandbox = await openSandbox({
    'astro.config.mjs': `export default { server: { headers: ${JSON.stringify(headers)} } };`,
    'src/pages/index.astro': `<p></p><script is:inline>document.querySelector('p').textContent = 'ran';</script>`,
  });
  await sandbox.call('navigate', '/');
  expect(await sandbox.call('query', 'p')).toMatchObject([{ text: 'ran' }]);
});

import { createHash } from 'node:crypto';
import { once } from 'node:events';
import http from 'node:http';
import { ASTRO_VERSION } from '../../../protocol/sandbox.ts';
import { decodeLink } from '../../../project/link.ts';
import { readBugReport } from '../../../project/report/read-report.ts';
import { lockedProject } from '../../support/locked-project.ts';
import { appOn, INDEX, linkTo } from '../support/app.ts';
import { expect, test as base, withoutTypes } from '../support/fixtures.ts';
import { deploymentWithRegistry } from '../support/with-registry.ts';

withoutTypes();

const NEWER = '7.999.0';

/** Opens a project in a deployment whose registry lists `latest`, or never answers if there is none. */
const test = base.extend({
  open: async ({ page, baseURL }, use) => {
    let latest;
    const registry = http.createServer((_, response) => {
      if (!latest) return;
      response.writeHead(200, { 'access-control-allow-origin': '*', 'access-control-allow-headers': '*' });
      response.end(JSON.stringify({ 'dist-tags': { latest }, versions: { [latest]: {} } }));
    });
    await once(registry.listen(0, '127.0.0.1'), 'listening');
    const deployment = await deploymentWithRegistry(baseURL, `http://127.0.0.1:${registry.address().port}/`);
    await use((files, listed) => {
      latest = listed;
      return appOn(page).open(new URL(linkTo(files, { astro: ASTRO_VERSION }), deployment.url).href);
    });
    deployment.close();
    registry.close().closeAllConnections();
  },
});
test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

test('a bug report has the config’s real values, the error and the files, though the registry is silent', async ({
  page,
  open,
}) => {
  const files = {
    ...lockedProject(['astro', '@astrojs/mdx', '@astrojs/node']),
    [INDEX]: `---\nthrow new Error('<b>Broken</b>');\n---`,
    'astro.config.mjs': `import mdx from '@astrojs/mdx'; import node from '@astrojs/node';
      export default { output: 'server', adapter: node({ mode: 'standalone' }), integrations: [[mdx()], false, { name: 'mine', hooks: {} }] };`,
  };
  const app = await open(files);
  await expect(page.getByRole('contentinfo')).toContainText('Broken');
  await app.choose('More', 'Copy bug report');
  await expect(app.notices).toContainText('Copied a bug report');
  const report = await clipboard(page);
  expect(report).toMatch(
    /Output +server\nAdapter +@astrojs\/node \(v\d.*\nIntegrations +@astrojs\/mdx \(v\d.*\n +mine\n/,
  );
  for (const part of [`v${ASTRO_VERSION}\n`, 'Chrome', '<b>Broken</b>', `at ${INDEX}:2`])
    expect(report).toContain(part);
  expect(readBugReport(report)).toMatchObject({
    astro: ASTRO_VERSION,
    files: { ...files, 'package-lock.json': expect.any(String) },
  });
  expect(report.length).toBeLessThan(files['package-lock.json'].length / 4);
});

test('a report that does not fit says so, fits without its large file, and offers a newer release', async ({
  page,
  open,
}) => {
  const photo = new Uint8Array(createHash('shake256', { outputLength: 60_000 }).digest());
  const app = await open({ [INDEX]: '<h1>Home</h1>', 'public/photo.png': photo }, NEWER);
  await app.shows('Home');
  await app.choose('More', 'Copy bug report');
  await expect(app.dialog).toContainText('the report has no link, and lacks 1 file');
  const download = page.waitForEvent('download');
  await app.button('Download the zip').click();
  expect((await download).suggestedFilename()).toMatch(/\.zip$/);

  await app.dialog.getByRole('checkbox', { name: /photo\.png/ }).press('Space');
  await expect(app.dialog.getByRole('textbox')).toHaveValue(
    /Not in this report: `public\/photo\.png`[^]*Open the reproduction/,
  );
  await expect(app.dialog).not.toContainText('has no link');
  await app.dialog.getByRole('tab', { name: 'Link' }).click();
  expect(Object.keys(decodeLink(await app.dialog.getByRole('textbox').inputValue()).files)).toEqual([INDEX]);

  await app.dialog.getByRole('tab', { name: 'Bug report' }).click();
  await app.button(`Try ${NEWER} first`).click();
  await expect(app.dialog).toBeHidden();
  await app.file('package.json').click();
  await expect(app.editor).toContainText(`"astro": "${NEWER}"`);
  await app.button(`Back to ${ASTRO_VERSION}`).click();
  const project = decodeLink(await app.sharedLink());
  expect([project.astro, Object.keys(project.files)]).toEqual([ASTRO_VERSION, [INDEX, 'public/photo.png']]);
});

test('an embed’s options change its snippet and its preview, which runs as a link', async ({ page }) => {
  const app = await appOn(page).open(linkTo({ [INDEX]: '<h1>Home</h1>', 'src/pages/about.astro': '<h1>About</h1>' }));
  await app.button('Share').click();
  await app.dialog.getByRole('tab', { name: 'Element' }).click();
  const embed = app.dialog.locator('orrery-playground');
  const shown = () => embed.evaluate((element) => element.sandbox?.query('h1').then(([h1]) => h1?.text, String));
  await expect.poll(shown).toBe('Home');
  await expect(embed).toHaveAttribute('link', /#1\./);
  await expect(embed.locator('.cm-content')).toContainText('Home');

  await app.dialog.getByRole('textbox', { name: 'Page', exact: true }).pressSequentially('/about');
  await app.dialog.getByLabel('Layout').selectOption('Preview only');
  await app.dialog.getByLabel('Height').pressSequentially('250');
  await expect.poll(shown).toBe('About');
  await expect(embed.locator('.cm-content')).toBeHidden();
  await expect(embed).toHaveCSS('height', '250px');
  await expect(app.dialog.getByRole('textbox', { name: 'Element' })).toHaveValue(
    /path="\/about" layout="preview" height="250"/,
  );
  await app.dialog.getByRole('tab', { name: 'Iframe' }).click();
  await expect(app.dialog.getByRole('textbox', { name: 'Iframe' })).toHaveValue(
    /250px.*embed\.html\?path=%2Fabout&#38;layout=preview#1\./,
  );
  await app.dialog.getByRole('tab', { name: 'Markdown' }).click();
  await expect(app.dialog.getByRole('textbox', { name: 'Markdown' })).toHaveValue(
    /^```astro playground path=\/about layout=preview height=250 file=src\/pages\/index.astro\n<h1>Home/,
  );
});

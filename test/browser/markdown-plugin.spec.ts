import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { holdBack, HOST_FRAME, previewIn, storedFrame } from './support/embeds.ts';
import { expect, test } from './support/fixtures.ts';

const FIXTURE = 'test/fixtures/markdown-site';

for (const processor of ['satteri', 'unified']) {
  test(`a real Astro site built with ${processor} turns marked fences into running embeds with stored pages`, async ({
    page,
    blog,
    baseURL,
  }) => {
    // Inside the repository, so that it finds the packages.
    const root = path.resolve('.cache', `markdown-site-${processor}`, 'site');
    fs.rmSync(root, { recursive: true, force: true });
    fs.cpSync(FIXTURE, root, { recursive: true });
    await promisify(execFile)(process.execPath, [path.resolve('node_modules/astro/bin/astro.mjs'), 'build'], {
      cwd: root,
      env: { ...process.env, PROCESSOR: processor, ORRERY_SITE: baseURL, ASTRO_TELEMETRY_DISABLED: '1' },
    });
    const built = (name) => fs.readFileSync(path.join(root, 'dist', name, 'index.html'), 'utf8');
    const url = await blog({ '/md': built('md'), '/mdx': built('mdx') });

    for (const format of ['md', 'mdx']) {
      const start = await holdBack(page, HOST_FRAME);
      await page.goto(url + format, { waitUntil: 'commit' });
      const embed = page.locator('orrery-playground');
      await expect(storedFrame(embed).contentFrame().locator('p')).toHaveText(`"${format}" -- 2 < 3`);
      start();
      await expect(previewIn(embed).locator('p')).toHaveText(`"${format}" -- 2 < 3`);
      await expect(embed.getByRole('tab')).toHaveText(['index.astro', 'Card.astro']);
      await expect(embed.locator('.cm-markedLine')).toHaveText(/^ {2}<Card/);
      await expect(page.locator('pre.astro-code')).toHaveText('const plain = true;');
    }
  });
}

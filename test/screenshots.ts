// Retakes the app's pictures in docs/images. Run it with `node test/screenshots.ts`.
import path from 'node:path';
import { chromium } from 'playwright-core';
import { serveDeployment } from '../cli/static-host.ts';
import playwright from '../playwright.config.js';
import { buildDeployment } from '../build/deployment.ts';
import { DIST, ROOT } from '../build/target.ts';

await buildDeployment();
const deployment = await serveDeployment(DIST, 0);
const browser = await chromium.launch(playwright.use?.launchOptions);
try {
  const page = await browser.newPage({ viewport: { width: 1360, height: 800 }, deviceScaleFactor: 1.5 });
  const press = (name: string) => page.getByRole('button', { name, exact: true }).click();
  const to = (name: string) => ({
    path: path.join(ROOT, 'docs/images', `${name}.png`),
    animations: 'disabled' as const,
  });
  page.setDefaultTimeout(120_000);

  await page.goto(deployment.url);
  await page.getByText('No problems').waitFor();
  await page.locator('.cm-line span').first().waitFor();
  await page.getByRole('tab', { name: 'Requests' }).click();
  await page.getByRole('tabpanel').getByText('200').first().waitFor();
  await page.screenshot(to('app'));

  await page.emulateMedia({ colorScheme: 'dark' });
  await press('Examples');
  await page.getByRole('link', { name: /Scratch pad/ }).waitFor();
  await page.screenshot({ ...to('examples'), scale: 'css' });
  await press('Close');

  await page.emulateMedia({ colorScheme: 'light' });
  await press('Share');
  await page.getByText('The link has').waitFor();
  await page.getByRole('dialog').screenshot({ ...to('share'), scale: 'css' });
  await press('Close');

  await page.setViewportSize({ width: 375, height: 720 });
  await press('Preview');
  await page.frameLocator('iframe[title=Preview]').frameLocator('iframe').getByRole('heading').first().click();
  await page.screenshot(to('phone'));
} finally {
  await browser.close();
  deployment.close();
}

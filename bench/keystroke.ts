import type { Browser } from 'playwright-core';
import { previewOf } from '../test/browser/support/preview.ts';
import { ASTRO_VERSION } from '../protocol/sandbox.ts';
import { encodeLink } from '../project/link.ts';
import { CARD, pagesProject } from './projects.ts';
import { medianEdit, untilShown } from './timing.ts';

/** Measures the time from a key press in the app's editor until the preview shows it. */
export async function timeKeystroke(browser: Browser, url: string): Promise<number> {
  const { files } = pagesProject(10);
  const page = await browser.newPage();
  const running = { frame: () => previewOf(page) };
  await page.goto(`${url}#${encodeLink({ files, open: CARD, astro: ASTRO_VERSION })}`);
  await untilShown(running, 'start');
  await page.locator('.cm-content').first().click();
  await page.keyboard.press('ControlOrMeta+Home');
  for (let offset = files[CARD].indexOf('start') + 'start'.length; offset > 0; offset--)
    await page.keyboard.press('ArrowRight');
  // The editor's type checker starts when someone begins to edit. This wait keeps its start-up out of the measurement.
  await page.waitForTimeout(8000);
  const type = (index: number) =>
    Promise.all([page.keyboard.press('x'), untilShown(running, `start${'x'.repeat(index + 1)}`)]);
  return medianEdit(type).finally(() => page.close());
}

import type { Browser } from 'playwright-core';
import { previewOf } from '../test/browser/support/preview.ts';
import { encodeLink } from '../web/project/link.ts';
import { CARD, site } from './projects.ts';
import { medianEdit, untilShown } from './timing.ts';

/** From a key press in the app's editor to the preview showing it. */
export async function timeKeystroke(browser: Browser, url: string): Promise<number> {
  const { files } = site(10);
  const page = await browser.newPage();
  const running = { frame: () => previewOf(page) };
  await page.goto(`${url}#${encodeLink({ files, open: CARD })}`);
  await untilShown(running, 'start');
  await page.locator('.cm-content').first().click();
  await page.keyboard.press('ControlOrMeta+Home');
  for (let offset = files[CARD].indexOf('start') + 'start'.length; offset > 0; offset--)
    await page.keyboard.press('ArrowRight');
  // The editor's type checker starts once someone is editing. Its start-up is not part of a keystroke.
  await page.waitForTimeout(8000);
  const type = (index: number) =>
    Promise.all([page.keyboard.press('x'), untilShown(running, `start${'x'.repeat(index + 1)}`)]);
  return medianEdit(type).finally(() => page.close());
}

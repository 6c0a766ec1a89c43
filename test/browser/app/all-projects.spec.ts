import AxeBuilder from '@axe-core/playwright';
import { decodeLink } from '../../../project/link.ts';
import { appOn, INDEX, linkTo } from '../support/app.ts';
import { expect, test, withoutTypes } from '../support/fixtures.ts';

withoutTypes();

/** Makes the browser give these answers, in turn, when it is asked for persistent storage. */
const answerPersist = (page, answers) =>
  page.addInitScript((answers) => {
    window.timesAsked = 0;
    StorageManager.prototype.persisted = async () => false;
    StorageManager.prototype.persist = async () => answers[window.timesAsked++];
  }, answers);

test('Projects tells namesakes apart, says that storage may be erased, and moves all to another browser', async ({
  page,
  browser,
}, testInfo) => {
  await answerPersist(page, [false, true]);
  const files = { [INDEX]: 'linked', 'public/a.png': Uint8Array.of(0, 255) };
  const app = await appOn(page).open(linkTo(files, { title: 'Scratch pad', strict: true }));
  expect(await page.evaluate(() => window.timesAsked)).toBe(0);
  await app.append(' one');
  await expect.poll(() => page.evaluate(() => window.timesAsked)).toBe(1);
  const link = await app.sharedLink();
  await app.button('Projects').click();
  await app.button('New project').click();
  await expect(app.editor).toContainText('Hello');
  await app.replace('mine');

  await app.button('Projects').click();
  const rows = [/Scratch pad.*mine\s+Made here/s, /Scratch pad\s+linked one\s+From a link/];
  await expect(app.dialog.getByRole('listitem')).toHaveText(rows);
  await expect(app.dialog.getByRole('note')).toContainText(/refused.*seven days/s);
  expect((await new AxeBuilder({ page }).options({ iframes: false }).analyze()).violations).toEqual([]);
  await app.button('Ask again').press('Enter');
  await expect(app.dialog).toContainText('agreed not to erase');
  const [download] = await Promise.all([page.waitForEvent('download'), app.button('Export all').press('Enter')]);
  const zip = testInfo.outputPath('all.zip');
  await download.saveAs(zip);
  await page.close();

  const other = await appOn(await browser.newPage()).open();
  const pick = async (name) => {
    const [chooser] = await Promise.all([other.page.waitForEvent('filechooser'), other.button(name).click()]);
    await chooser.setFiles(zip);
  };
  await other.button('Projects').click();
  await pick('Import all');
  await expect(other.dialog.getByRole('status')).toHaveText('Imported 2 projects.');
  await expect(other.dialog.getByRole('listitem').filter({ hasText: 'Scratch pad' })).toHaveText(rows);
  await other.dialog.getByRole('button', { name: /linked one/ }).click();
  await expect(other.editor).toHaveText('linked one');
  expect(decodeLink(await other.sharedLink())).toEqual(decodeLink(link));

  await other.append(' two');
  await other.button('Projects').click();
  await pick('Import files or a zip');
  await expect(other.notices).toContainText('Imported 1 project. 1 was here already.');
  await expect(other.editor).toHaveText('linked one two');
  await other.page.close();
});

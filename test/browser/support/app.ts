import { ASTRO_VERSION } from '../../../protocol/sandbox.ts';
import { encodeLink } from '../../../project/link.ts';
import { expect, previewOf } from './fixtures.ts';

export const INDEX = 'src/pages/index.astro';

export const linkTo = (files, settings = {}) => `./#${encodeLink({ files, astro: ASTRO_VERSION, ...settings })}`;

/** The app on a page, in the terms that its user would use. */
export function appOn(page) {
  const editor = page.locator('orrery-editor .cm-content');
  const button = (name) => page.getByRole('button', { name, exact: true });
  const app = {
    page,
    editor,
    button,
    dialog: page.getByRole('dialog'),
    title: page.getByLabel('Project title'),
    address: page.getByLabel('Preview address'),
    notices: page.getByRole('region', { name: 'Notices' }),
    tabs: page.getByRole('tablist', { name: 'Open files' }).getByRole('tab'),
    file: (name) => page.getByRole('treeitem', { name, exact: true }),
    preview: () => previewOf(page),

    async open(address = './') {
      await page.goto(address);
      await expect(editor).toBeVisible();
      return app;
    },
    /** Waits for the text to show in the preview, whose frame may be replaced meanwhile. */
    shows: (text) =>
      expect
        .poll(() =>
          previewOf(page)
            ?.evaluate(() => document.body.innerText)
            .catch(() => ''),
        )
        .toEqual(expect.stringContaining(text)),
    async append(text) {
      await editor.focus();
      await page.keyboard.press('Control+End');
      await page.keyboard.type(text);
    },
    async replace(text) {
      await editor.focus();
      await page.keyboard.press('Control+A');
      await page.keyboard.insertText(text);
    },
    async choose(menu, item) {
      await button(menu).click();
      await page.getByRole('menu').getByText(item, { exact: true }).click();
    },
    async sharedLink() {
      await button('Share').click();
      const field = app.dialog.getByRole('textbox', { name: 'Link' });
      await expect(field).toHaveValue(/#1\./);
      const link = await field.inputValue();
      await page.keyboard.press('Escape');
      return link;
    },
    async projectTitles() {
      await button('Projects').click();
      const titles = app.dialog.getByRole('listitem').locator('strong');
      await expect(titles.first()).toBeVisible();
      const list = await titles.allTextContents();
      await page.keyboard.press('Escape');
      return list.sort();
    },
  };
  return app;
}

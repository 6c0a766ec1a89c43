import fs from 'node:fs';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { decodeLink } from '../../../project/link.ts';
import { appOn, INDEX, linkTo } from '../support/app.ts';
import { expect, test, withoutTypes } from '../support/fixtures.ts';

withoutTypes();

const notes = (title = 'Notes') => linkTo({ [INDEX]: 'one', 'notes.txt': 'note' }, { title });

/** From now on the database takes no write of this page, as when a tab closes before one has finished. */
const stallDatabase = (page) =>
  page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('No room', 'QuotaExceededError');
    };
  });

test('the last keystroke survives a reload and a closed tab, even if the database never got it @main', async ({
  context,
}) => {
  let app = await appOn(await context.newPage()).open(notes());
  await app.append(' two');
  await app.page.reload();
  await expect(app.editor).toHaveText('one two');
  expect(new URL(app.page.url()).hash).toBe('');

  await app.file('notes.txt').click();
  await stallDatabase(app.page);
  await app.append(' three');
  await app.page.close();

  app = await appOn(await context.newPage()).open();
  await expect(app.editor).toHaveText('note three');
  await expect(app.tabs).toHaveText(['index.astro', 'notes.txt']);
  await app.shows('one two');
  await expect.poll(() => app.page.evaluate(() => Object.keys(localStorage).join())).not.toContain('journal');
});

test('a link that is opened again shows what it holds, and not the edits', async ({ page }) => {
  const app = await appOn(page).open(notes());
  await app.append(' edited');
  await app.title.fill('Mine');

  await page.goto(notes());
  await expect(app.editor).toHaveText('one');
});

test('a bad address says why it does not open, and harms nothing', async ({ page }) => {
  const app = await appOn(page).open(notes());
  await page.goto(notes().slice(0, -9));
  await expect(app.notices).toContainText('This link is cut short');
  await page.goto('./#2.abc');
  await expect(app.notices).toContainText('newer version of Orrery');
  await page.goto('./?project=http://127.0.0.1:1/project.json');
  await expect(app.notices).toContainText('is not on this site');
  await expect(app.editor).toHaveText('one');
});

test('examples open beside saved projects', async ({ page }) => {
  const app = await appOn(page).open(notes());
  await app.append(' edited');
  await app.title.fill('Mine');
  await app.open('./?project=examples/login-guard.json');
  await expect(app.title).toHaveValue('Login guard');
  await app.button('Examples').click();
  await app.dialog.getByRole('link', { name: /Scratch pad/ }).click();
  await expect(page).toHaveURL(/\?example=scratch$/);
  await page.reload();
  await expect(app.title).toHaveValue('Scratch pad');
  expect(await app.projectTitles()).toEqual(['Mine', 'Scratch pad']);
});

test('a project can be duplicated, and the copy deleted', async ({ page }) => {
  const app = await appOn(page).open(notes());
  await app.append(' edited');
  await app.title.fill('Mine');
  await app.button('Projects').click();
  await app.button('Duplicate Mine').click();
  await app.dialog.getByRole('button', { name: /^Mine \(copy\)/ }).click();
  await expect(app.editor).toHaveText('one edited');
  await app.button('Projects').click();
  await app.button('Delete Mine (copy)').click();
  await app.button('Delete').click();
  await expect(app.dialog.getByRole('listitem')).toHaveText([/Mine\s+Open/]);
});

test('two tabs follow each other, and keep both versions when they change the same file', async ({ context }) => {
  const first = await appOn(await context.newPage()).open(notes());
  await first.append(' A');
  await context.addInitScript(() => {
    const { set } = Object.getOwnPropertyDescriptor(BroadcastChannel.prototype, 'onmessage');
    Object.defineProperty(BroadcastChannel.prototype, 'onmessage', {
      set(listener) {
        set.call(this, listener && ((event) => window.frozen || listener(event)));
      },
    });
  });
  const second = await appOn(await context.newPage()).open();
  await second.append(' B');
  await expect(first.editor).toHaveText('one A B');
  await first.shows('one A B');
  await second.shows('one A B');

  // A tab that the browser has frozen misses what the others say.
  await second.page.evaluate(() => (window.frozen = true));
  await first.append(' first');
  await first.page.keyboard.press('Control+S');
  await expect(first.notices).toContainText('Saved');
  await second.append(' second');
  await expect(second.notices).toContainText('Another tab changed the same file');
  await expect(second.title).toHaveValue('Notes (copy)');

  await Promise.all([first.page.reload(), second.page.reload()]);
  await expect(first.editor).toHaveText('one A B first');
  await expect(second.editor).toHaveText('one A B second');
});

test('full storage is announced with a download', async ({ page }) => {
  const app = await appOn(page).open(notes());
  await stallDatabase(page);
  await app.append(' more');
  await expect(app.notices).toContainText('storage is full');
  await expect(page.getByText('Not saved')).toBeVisible();
  const [download] = await Promise.all([page.waitForEvent('download'), app.button('Download').click()]);
  const zip = unzipSync(fs.readFileSync(await download.path()));
  expect(strFromU8(zip[`notes/${INDEX}`])).toBe('one more');
});

test('the browser asks before a page with unsaved work is left', async ({ page }) => {
  const app = await appOn(page).open(notes());
  await stallDatabase(page);
  await app.append(' more');
  await expect(page.getByText('Not saved')).toBeVisible();
  const asked = page.waitForEvent('dialog').then(async (dialog) => (await dialog.accept(), dialog.type()));
  await app.open(`./?again${notes().slice(2)}`);
  expect(await asked).toBe('beforeunload');
});

test('blocked storage still lets a project run', async ({ page }) => {
  const app = appOn(page);
  await page.addInitScript(() => {
    const blocked = {
      get: () => {
        throw new DOMException('Denied', 'SecurityError');
      },
    };
    if (window === top)
      Object.defineProperties(window, { indexedDB: blocked, localStorage: blocked, sessionStorage: blocked });
  });
  await app.open(notes());
  await expect(app.notices).toContainText('blocking storage');
  await app.append(' runs');
  await app.shows('one runs');
});

test('a project saved in the first storage format still opens', async ({ page }) => {
  const sample = JSON.parse(fs.readFileSync('test/fixtures/saved-project-1.json', 'utf8'));
  await page.goto('./app-files.json');
  await page.evaluate(async ({ projects, files, localStorage: entries }) => {
    for (const [key, value] of Object.entries(entries)) localStorage.setItem(key, JSON.stringify(value));
    const opening = indexedDB.open('orrery', 1);
    opening.onupgradeneeded = () => {
      const stores = [
        [opening.result.createObjectStore('projects', { keyPath: 'id' }), projects],
        [opening.result.createObjectStore('files', { keyPath: ['project', 'path'] }), files],
      ];
      for (const [store, records] of stores) for (const record of records) store.put(record);
    };
    await new Promise((resolve) => (opening.onsuccess = resolve));
  }, sample);

  const app = await appOn(page).open();
  expect(decodeLink(await app.sharedLink())).toMatchObject({
    title: 'Frozen',
    strict: true,
    files: { [INDEX]: 'stored, then journalled', 'notes.txt': 'note', 'public/a.bin': new Uint8Array([0, 1, 255]) },
  });
});

test('a picked zip opens as a project', async ({ page }) => {
  const app = await appOn(page).open(notes());
  const zip = zipSync({ [`site/${INDEX}`]: strToU8('from the zip'), 'site/node_modules/x.js': strToU8('x') });
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), app.choose('More', 'Import files or a zip')]);
  await chooser.setFiles({ name: 'site.zip', mimeType: 'application/zip', buffer: Buffer.from(zip) });
  await expect(app.title).toHaveValue('site');
  await app.shows('from the zip');
  await expect(page.getByRole('treeitem')).toHaveText(['src', 'pages', 'index.astro']);
});

test('a dropped file joins the open project, and a broken zip says so', async ({ page }) => {
  const app = await appOn(page).open(notes());
  const drop = async (name, text) => {
    const dataTransfer = await page.evaluateHandle(
      ([name, text]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], name));
        return transfer;
      },
      [name, text],
    );
    await app.editor.dispatchEvent('dragover', { dataTransfer });
    await expect(page.getByText('Drop to import')).toBeVisible();
    await app.editor.dispatchEvent('drop', { dataTransfer });
  };
  await drop('index.astro', 'dropped');
  await expect(app.notices).toContainText(`Replaced ${INDEX}`);
  await app.shows('dropped');
  await app.button('Undo').click();
  await expect(app.editor).toHaveText('one');
  await drop('broken.zip', 'not a zip');
  await expect(app.notices).toContainText('broken.zip');
});

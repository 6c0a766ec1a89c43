import { limits } from '../../../protocol/limits.ts';
import { appOn, INDEX, linkTo } from '../support/app.ts';
import { expect, test, withoutTypes } from '../support/fixtures.ts';
import { leaveData, NOTHING, PROJECT_DATA, storedAt } from '../support/origins.ts';

withoutTypes();

const originOf = (app) => new URL(app.preview().url()).origin;

/** Opens a link whose project then stores something of every kind. Resolves to its origin once that works offline. */
async function visit(app, title, edit) {
  await app.open(linkTo({ [INDEX]: title }, { title }));
  await app.shows(title);
  if (edit) await app.append(edit);
  await app.shows(title + (edit ?? ''));
  await leaveData(app.preview());
  await expect.poll(async () => (await storedAt(app.page, originOf(app))).caches.join()).toContain('orrery-release:');
  return originOf(app);
}

async function remove(app, title) {
  await app.button('Projects').click();
  await app.button(`Delete ${title}`).click();
  await app.button('Delete').click();
  await expect(app.button('Delete')).toBeHidden();
  await app.page.keyboard.press('Escape');
}

/** Changes the notes that the app keeps of its sandbox origins. Without a change, it removes them. */
const changeNotes = (page, change) =>
  page.evaluate((change) => {
    for (const key of Object.keys(localStorage).filter((key) => key.startsWith('orrery:origin:'))) {
      if (change) localStorage[key] = JSON.stringify({ ...JSON.parse(localStorage[key]), ...change });
      else delete localStorage[key];
    }
  }, change);

test('a deleted project’s origin is emptied once no tab runs it, and no other is touched', async ({ context }) => {
  const [first, second] = [appOn(await context.newPage()), appOn(await context.newPage())];
  const ash = await visit(first, 'Ash', '!');
  const birch = await visit(second, 'Birch', '!');
  const cedar = await visit(second, 'Cedar', '!');
  // Earlier releases kept no notes.
  await changeNotes(second.page);

  await remove(second, 'Ash');
  await remove(second, 'Birch');
  await expect.poll(() => storedAt(second.page, birch)).toEqual(NOTHING);
  for (const origin of [ash, cedar]) expect(await storedAt(second.page, origin)).toMatchObject(PROJECT_DATA);

  await first.page.close();
  await remove(second, 'Cedar');
  for (const origin of [ash, cedar]) await expect.poll(() => storedAt(second.page, origin)).toEqual(NOTHING);
});

test('a link that is dropped is emptied, and a saved project past the limit loses only its caches', async ({
  page,
}) => {
  const app = appOn(page);
  const saved = await visit(app, 'Ash', '!');
  const viewed = await visit(app, 'Birch');
  for (let count = 0; count < 8; count++) {
    await page.evaluate((hash) => (location.hash = hash), linkTo({ [INDEX]: 'next' }, { title: `N${count}` }).slice(2));
    await expect(app.title).toHaveValue(`N${count}`);
  }
  await expect.poll(() => storedAt(page, viewed)).toEqual(NOTHING);
  expect(await storedAt(page, saved)).toMatchObject({ ...PROJECT_DATA, workers: 1 });
  const note = () =>
    page.evaluate(
      (key) => JSON.parse(localStorage[key]),
      `orrery:origin:1:${page.url().split('#')[0]} ${new URL(saved).hostname.split('.')[0]}`,
    );
  await expect.poll(async () => (await note()).bytes).toBeGreaterThan(1e6);

  await changeNotes(page, { bytes: limits.keptOriginsBytes + 1 });
  await page.reload();
  await expect.poll(() => storedAt(page, saved)).toEqual({ ...PROJECT_DATA, caches: ['mine'], workers: 0 });
});

test('a sandbox with no id is emptied when it ends, or by the next page if its own was closed', async ({
  page,
  openSandbox,
}) => {
  const start = async () => {
    const sandbox = await openSandbox({ [INDEX]: 'one' });
    await sandbox.navigate('/');
    await leaveData(sandbox.preview());
    return { sandbox, origin: new URL(sandbox.preview().url()).origin };
  };
  const left = await start();
  await page.reload();
  const running = await start();
  // A page that is kept for the Back button lets go of its origin, and takes it again when it returns.
  const locks = () => page.evaluate(async () => (await navigator.locks.query()).held.map(({ name }) => name).join());
  await page.evaluate(() => dispatchEvent(new PageTransitionEvent('pagehide', { persisted: true })));
  await expect.poll(locks).not.toContain('orrery-sandbox:');
  await page.evaluate(() => dispatchEvent(new PageTransitionEvent('pageshow', { persisted: true })));
  await expect.poll(locks).toContain('orrery-sandbox:');
  await expect.poll(() => storedAt(page, left.origin)).toEqual(NOTHING);
  expect(await storedAt(page, running.origin)).toMatchObject({ ...PROJECT_DATA, workers: 1 });
  await running.sandbox.call('destroy');
  await expect.poll(() => storedAt(page, running.origin)).toEqual(NOTHING);
});

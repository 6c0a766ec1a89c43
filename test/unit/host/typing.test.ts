import { expect, test } from 'vitest';
import { PAUSE_MS } from '../../../web/host/typing.ts';
import { advance, htmlResponse, rig, rigEachTest } from './preview-rig.ts';

rigEachTest();

test('one edit ends sooner than a run of keys', async () => {
  rig.typing.noteEdit();
  await advance(PAUSE_MS.single);
  expect(rig.typing.isActive).toBe(false);
  rig.typing.noteEdit();
  rig.typing.noteEdit();
  await advance(PAUSE_MS.typing - 1);
  expect(rig.typing.isActive).toBe(true);
  await advance(1);
  expect(rig.typing.isActive).toBe(false);
});

test("the project's own 500 page waits until typing pauses", async () => {
  await rig.visit('/', 'good');
  rig.view.patch.mockReturnValue(false);
  rig.typing.noteEdit();
  await rig.edit();
  await rig.answer(htmlResponse('Sorry', { status: 500 }));
  expect(rig.shown()).toEqual(['good']);
  await advance(PAUSE_MS.single);
  await rig.answer(htmlResponse('Sorry', { status: 500 }));
  expect(rig.shown()).toEqual(['good', 'Sorry']);
});

test("a page's requests count as an edit's only while that edit loads it", async () => {
  await rig.visit('/', 'one');
  await rig.edit({ assets: true });
  await rig.answer('two');
  expect([rig.fetches.map(({ request }) => request.byEdit), rig.preview.isLoadingEdit]).toEqual([
    [undefined, true],
    true,
  ]);
  await rig.finishLoading();
  expect(rig.preview.isLoadingEdit).toBe(false);
});

import { expect, test } from 'vitest';
import { Progress } from '../../../web/tutorial/progress.ts';

const URL = 'https://docs.example/course.json';
const KEY = `orrery:tutorial:${URL}`;

/** Written by the first release. Never change it: readers have this in their browsers. */
const VERSION_1 =
  '{"version":1,"current":"props","lessons":{"pages":{"done":true,"edits":{"src/pages/index.astro":"<h1>Mine</h1>","src/old.css":null,"public/a.bin":{"base64":"AAH/"}}},"props":{}}}';

function storageWith(saved?) {
  const items = new Map(saved ? [[KEY, saved]] : []);
  return { items, getItem: (key) => items.get(key) ?? null, setItem: (key, value) => void items.set(key, value) };
}

test('progress saved in version 1 is still read, and is what is written', () => {
  const progress = new Progress(URL, () => storageWith(VERSION_1));
  const edits = {
    'src/pages/index.astro': '<h1>Mine</h1>',
    'src/old.css': null,
    'public/a.bin': Uint8Array.of(0, 1, 255),
  };
  expect([progress.current, progress.isDone('pages'), progress.isDone('props')]).toEqual(['props', true, false]);
  expect(progress.edits('pages')).toEqual(edits);

  const storage = storageWith();
  const fresh = new Progress(URL, () => storage);
  fresh.finish('pages');
  fresh.saveEdits('pages', edits);
  fresh.visit('props');
  expect(storage.items.get(KEY)).toBe(VERSION_1);
});

test("two tabs keep each other's lessons, and another tutorial sees neither", () => {
  const storage = storageWith();
  const [one, two] = [new Progress(URL, () => storage), new Progress(URL, () => storage)];
  one.saveEdits('a', { 'a.js': '' });
  two.finish('b');
  const later = new Progress(URL, () => storage);
  expect([later.edits('a'), later.isDone('b')]).toEqual([{ 'a.js': '' }, true]);
  expect(new Progress(`${URL}?2`, () => storage).isDone('b')).toBe(false);
});

test('progress from a newer release is left as it is', () => {
  const storage = storageWith('{"version":2}');
  const progress = new Progress(URL, () => storage);
  progress.finish('a');
  expect([progress.saved, progress.isDone('a'), storage.items.get(KEY)]).toEqual([false, true, '{"version":2}']);
});

test('with storage blocked, progress lasts for the visit and says so', () => {
  const progress = new Progress(URL, () => {
    throw new Error('denied');
  });
  progress.saveEdits('a', { 'a.js': '1' });
  progress.visit('b');
  expect([progress.saved, progress.edits('a')]).toEqual([false, { 'a.js': '1' }]);
});

test('damaged progress costs only what is damaged', () => {
  expect(new Progress(URL, () => storageWith('{"vers')).current).toBeUndefined();
  const saved = '{"version":1,"lessons":{"a":{"edits":{"../x":"1","__proto__":"1","n":5,"ok":"1"}}}}';
  expect(new Progress(URL, () => storageWith(saved)).edits('a')).toEqual({ ok: '1' });
});

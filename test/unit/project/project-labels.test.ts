import { expect, test } from 'vitest';
import { originLabel, tellingLines, whenLabel } from '../../../web/app/dialogs/project-labels.ts';

test('a row says where its project came from, even if an earlier release saved it', () => {
  expect(originLabel({ origin: { kind: 'link' } })).toBe('From a link');
  expect(originLabel({ origin: { kind: 'example', name: 'blog' } })).toBe('From the blog example');
  expect(originLabel({ trusted: true })).toBe('Made here');
  expect(originLabel({ trusted: false })).toBe('From a link or an import');
});

test('a change shows its time today, and its date after that', () => {
  const changed = new Date(2030, 0, 2, 15, 4).getTime();
  expect(whenLabel(changed, new Date(2030, 0, 2, 23))).toMatch(/^3:04\sPM$/);
  expect(whenLabel(changed, new Date(2030, 0, 3))).toBe('Jan 2, 2030');
});

test('projects with one title each get the line that is most their own', async () => {
  const texts = { a: 'same\n  pair\nmine', b: 'same\n}\npair', c: 'same', d: 'alone', e: Uint8Array.of(1) };
  const records = Object.keys(texts).map((id) => ({ id, title: id === 'd' ? 'Other' : 'Scratch pad' }));
  const read = async ({ id }) => texts[id];
  expect(Object.fromEntries(await tellingLines(records.slice(0, 4), read))).toEqual({ a: 'mine', b: 'pair' });
  expect((await tellingLines(records, read)).has('e')).toBe(false);
});

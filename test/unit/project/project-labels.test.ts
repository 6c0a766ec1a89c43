import { expect, test } from 'vitest';
import { originLabel, tellingLines } from '../../../web/app/dialogs/project-labels.ts';

test('a row says where its project came from, even if an earlier release saved it', () => {
  expect(originLabel({ origin: { kind: 'link' } })).toBe('From a link');
  expect(originLabel({ origin: { kind: 'example', name: 'blog' } })).toBe('From the blog example');
  expect(originLabel({ trusted: true })).toBe('Made here');
  expect(originLabel({ trusted: false })).toBe('From a link or an import');
});

test('projects with one title each get the line that is most their own', async () => {
  const texts = { a: 'same\n  pair\nmine', b: 'same\n}\npair', c: 'same', d: 'alone', e: Uint8Array.of(1) };
  const records = Object.keys(texts).map((id) => ({ id, title: id === 'd' ? 'Other' : 'Scratch pad' }));
  const read = async ({ id }) => texts[id];
  expect(Object.fromEntries(await tellingLines(records.slice(0, 4), read))).toEqual({ a: 'mine', b: 'pair' });
  expect((await tellingLines(records, read)).has('e')).toBe(false);
});

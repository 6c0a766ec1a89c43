import { expect, test } from 'vitest';
import { BoundedList } from '../../../web/panels/bounded-list.ts';
import { PromptHistory } from '../../../web/panels/prompt-history.ts';
import { bodyText, cookiesIn, parseHeaders } from '../../../web/panels/requests/message-text.ts';

test('a bounded list lets the oldest go, by count and by size, but keeps the newest whatever its size', () => {
  const list = new BoundedList({ count: 3, size: 20 });
  for (const item of [1, 2, 3, 4]) list.add(item);
  expect([list.items, list.dropped]).toEqual([[2, 3, 4], 1]);
  list.add('x'.repeat(50));
  expect([list.items.length, list.dropped]).toEqual([1, 4]);
});

test('history steps back, and returns to what was being typed', () => {
  const history = new PromptHistory();
  for (const line of ['a', 'b', 'b']) history.add(line);
  expect([-1, -1, -1, 1, 1, 1].map((direction) => history.step(direction, 'draft'))).toEqual([
    'b',
    'a',
    undefined,
    'b',
    'draft',
    undefined,
  ]);
});

test('typed headers are joined by name, and a bad line is named', () => {
  expect(parseHeaders('A: 1\n\na: x:y\nCookie: b=1\ncookie: c=2')).toEqual({ a: '1, x:y', cookie: 'b=1; c=2' });
  expect(() => parseHeaders('a: 1\nnonsense')).toThrow('Line 2');
});

test('cookies are read from headers', () => {
  expect(cookiesIn([['cookie', 'a=1; b=x=y']], 'cookie')).toEqual([
    ['a', '1'],
    ['b', 'x=y'],
  ]);
});

test('a binary body is not shown as text, and a long one is cut between characters', () => {
  expect(bodyText(Uint8Array.of(0x89, 0x50))).toBe('2 bytes of binary data');
  expect(bodyText(new TextEncoder().encode('€'.repeat(20_000)))).toMatch(/€\n… 60,000 bytes in all$/);
});

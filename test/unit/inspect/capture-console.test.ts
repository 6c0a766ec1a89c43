import { afterEach, expect, test, vi } from 'vitest';
import { captureConsole } from '../../../protocol/capture-console.ts';

function listen() {
  vi.useFakeTimers();
  const native = vi.fn();
  const console = { log: native, count: native, assert: native };
  const lines = [];
  captureConsole(console, ({ level, values }) => lines.push([level, ...values.map(({ text }) => text)].join('|')));
  return { console, lines, native };
}

afterEach(() => vi.useRealTimers());

test('formats, counters and assertions print as in a browser', () => {
  const { console, lines } = listen();
  console.log('%c%s has %d moons: %o', 'color: red', 'Mars', 2.5, ['Phobos'], 'more');
  console.log('100%');
  console.count();
  console.count();
  console.assert(true, 'quiet');
  console.assert(false, 'loud');
  expect(lines).toEqual([
    'log|Mars has 2 moons:|Array(1) ["Phobos"]|more',
    'log|100%',
    'log|default: 1',
    'log|default: 2',
    'error|Assertion failed|loud',
  ]);
});

test('a flood keeps its start and its last message, counts the rest, and then logging recovers', () => {
  const { console, lines, native } = listen();
  for (let turn = 1; turn <= 10_000; turn++) console.log(turn);
  vi.runAllTimers();
  console.log('after');
  expect(lines.slice(499)).toEqual([
    'log|500',
    'warn|Too many messages: 9,499 were dropped.',
    'log|10000',
    'log|after',
  ]);
  expect(native).toHaveBeenCalledTimes(501);
});

test('a flood is reported while no timer can fire', () => {
  const { console, lines } = listen();
  let now = performance.now();
  vi.spyOn(performance, 'now').mockImplementation(() => (now += 0.01));
  for (let turn = 0; turn < 200_000; turn++) console.log(turn);
  expect(lines.filter((line) => line.startsWith('warn'))).toHaveLength(3);
  expect(lines.length).toBeLessThan(520);
});

test('a proxy that logs while it is described does not log for ever', () => {
  const { console, lines } = listen();
  const chatty = new Proxy({}, { ownKeys: () => (console.log(chatty), []) });
  console.log(chatty);
  expect(lines).toEqual(['log|{}']);
});

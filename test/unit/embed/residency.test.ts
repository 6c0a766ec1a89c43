import { afterEach, beforeEach, expect, test, vi } from 'vitest';

const VIEWPORT = 800;
const observers = [];

/** A page of embeds, one under the other, that can be scrolled. */
async function pageOf(count, height, eager = []) {
  const { reside } = await import('../../../web/embed/residency.ts');
  const running = new Set();
  const starts = [];
  const elements = Array.from({ length: count }, (_, index) => {
    const element = { top: index * height };
    const setRunning = (runs) => (runs ? running.add(index) && starts.push(index) : running.delete(index));
    reside(element, setRunning, eager.includes(index));
    return element;
  });
  function scrollTo(y, stayMs = 500) {
    for (const { callback, rootMargin } of observers) {
      const margin = parseInt(rootMargin) * (rootMargin.endsWith('%') ? VIEWPORT / 100 : 1);
      const meets = ({ top }) => top + height > y - margin && top < y + VIEWPORT + margin;
      callback(elements.map((target) => ({ target, isIntersecting: meets(target), time: performance.now() })));
    }
    vi.advanceTimersByTime(stayMs);
    return [...running].sort((a, b) => a - b);
  }
  return { scrollTo, starts };
}

beforeEach(() => {
  vi.resetModules();
  vi.useFakeTimers();
  observers.length = 0;
  vi.stubGlobal(
    'IntersectionObserver',
    class {
      constructor(callback, { rootMargin }) {
        observers.push({ callback, rootMargin });
      }
      observe() {}
    },
  );
});
afterEach(() => vi.useRealTimers());

test('scrolling through twenty embeds never runs more than three, and always those in view', async () => {
  const { scrollTo } = await pageOf(20, 450);
  for (let y = 0; y <= 8200; y += 100) {
    const running = scrollTo(y);
    expect(running.length).toBeLessThanOrEqual(3);
    expect(running).toEqual(expect.arrayContaining([Math.floor(y / 450), Math.floor((y + VIEWPORT - 1) / 450)]));
  }
});

test('every embed in view runs, however many there are', async () => {
  expect((await pageOf(20, 160)).scrollTo(0)).toEqual([0, 1, 2, 3, 4]);
});

test('embeds that a fast scroll passes are never started', async () => {
  const { scrollTo, starts } = await pageOf(20, 1200);
  scrollTo(0);
  for (let y = 0; y < 12_000; y += 600) scrollTo(y, 30);
  scrollTo(12_200);
  expect(starts).toEqual([0, 10]);
});

test('an embed just out of view keeps running, and one far away stops', async () => {
  const { scrollTo } = await pageOf(1, 400);
  scrollTo(0);
  expect(scrollTo(1200, 10_000)).toEqual([0]);
  expect(scrollTo(5000, 10_000)).toEqual([]);
});

test('an eager embed runs wherever it is, until it has been seen and left', async () => {
  const { scrollTo } = await pageOf(20, 1200, [19]);
  expect(scrollTo(0, 10_000)).toEqual([0, 19]);
  scrollTo(19 * 1200);
  expect(scrollTo(0, 10_000)).toEqual([0]);
});

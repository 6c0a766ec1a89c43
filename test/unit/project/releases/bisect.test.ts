import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { bisectReport } from '../../../../project/releases/bisect-report.ts';
import { Bisection } from '../../../../project/releases/bisection.ts';
import { ReleaseRunner, START_MS } from '../../../../project/releases/release-runner.ts';
import { releasesFrom, runnableReleases } from '../../../../project/releases/runnable-releases.ts';
import { searchReleases } from '../../../../project/releases/search-releases.ts';

test('the search ends at the nearest releases around the change that can be judged, and tries none twice', async () => {
  const anyCase = fc
    .integer({ min: 2, max: 70 })
    .chain((length) =>
      fc.tuple(
        fc.constant(length),
        fc.integer({ min: 1, max: length - 1 }),
        fc.uniqueArray(fc.nat(length), { size: 'max', maxLength: length >> 1 }),
      ),
    );
  await fc.assert(
    fc.asyncProperty(anyCase, async ([length, firstBad, broken]) => {
      const tried = [];
      const found = await searchReleases(
        Array.from({ length }, (_, at) => `${at}`),
        async (release) => {
          tried.push(release);
          return broken.includes(+release) ? 'skip' : +release < firstBad ? 'good' : 'bad';
        },
      );
      let [low, high] = [firstBad - 1, firstBad];
      while (low > 0 && broken.includes(low)) low--;
      while (high < length - 1 && broken.includes(high)) high++;
      expect([+found.lastGood, +found.firstBad, found.skipped.length]).toEqual([low, high, high - low - 1]);
      expect(new Set(tried).size).toBe(tried.length);
      expect(tried.filter((one) => !broken.includes(+one)).length).toBeLessThanOrEqual(
        Math.ceil(Math.log2(length - 1)),
      );
    }),
    { seed: 13, numRuns: 300 },
  );
});

test('the releases to search go from the good one to the bad one, in either direction, without prereleases', () => {
  const versions = ['7.2.10', '7.2.9', '7.2.0', '7.2.0-beta.1', '7.1.6', '7.1.5'];
  expect(releasesFrom(versions, '7.1.6', '7.2.10')).toEqual(['7.1.6', '7.2.0', '7.2.9', '7.2.10']);
  expect(releasesFrom(versions, '7.2.10', '7.1.6')).toEqual(['7.2.10', '7.2.9', '7.2.0', '7.1.6']);
  expect(runnableReleases(['5.18.2', '6.3.9', '6.4.0', '0.0.0-x']).slice(1)).toEqual(['6.4.0']);
});

describe('a bisection', () => {
  afterEach(() => vi.useRealTimers());

  /** `bodyOf` gives what a release answers, `null` if the bundled one runs in its place, or a promise. */
  function bisecting(bodyOf) {
    const sandboxes = [];
    async function createSandbox({ astro }) {
      const listeners = {};
      const sandbox = {
        origin: 'http://a.localhost',
        on: (type, listener) => (listeners[type] = listener),
        configure: async (options) => (astro = options.astro),
        navigate: async () => (sandbox.shown = astro),
        destroy: () => (sandbox.destroyed = true),
        async request() {
          const body = await bodyOf(astro);
          listeners.release(
            body === null ? { version: '7.5.1', id: '7.5.1', insteadOf: astro } : { version: astro, id: astro },
          );
          listeners.problems(body === null ? [{ severity: 'warning', message: `No seam fits ${astro}.` }] : []);
          return { status: 200, headers: [], body: new TextEncoder().encode(body) };
        },
      };
      sandboxes.push(sandbox);
      return sandbox;
    }
    const releases = Array.from({ length: 8 }, (_, minor) => `7.${minor}.0`);
    return { sandboxes, bisection: new Bisection(new ReleaseRunner(createSandbox, { files: {} }), releases, '/a') };
  }

  const changedIn = (first) => (astro) => `<p>Astro v${astro}</p><b>${astro < first ? 'old' : 'new'}</b>`;

  test('finds the first release whose response differs, in one sandbox', async () => {
    const { bisection, sandboxes } = bisecting(changedIn('7.3.0'));
    const report = bisectReport(await bisection.search());
    expect(report).toContain('Last good release: Astro 7.2.0\n- First bad release: Astro 7.3.0');
    expect(report).toContain('https://github.com/withastro/astro/releases/tag/astro%407.3.0');
    expect(report).toContain('- <b>old</b>\n+ <b>new</b>');
    expect(sandboxes).toMatchObject([{ destroyed: true }]);
  });

  test('skips releases that fall back or never answer, and says what that leaves open', async () => {
    vi.useFakeTimers();
    const broken = { '7.3.0': null, '7.4.0': new Promise(() => {}) };
    const { bisection } = bisecting((astro) => (astro in broken ? broken[astro] : changedIn('7.4.0')(astro)));
    const searching = bisection.search();
    await vi.advanceTimersByTimeAsync(START_MS);
    expect(bisectReport(await searching)).toContain(
      '7.3.0, 7.4.0 could not be judged, so the change came in one of those or in 7.5.0.',
    );
    expect(bisection.steps).toContainEqual({ release: '7.3.0', verdict: 'skip', fault: 'No seam fits 7.3.0.' });
  });

  test('stops if the good release does not start', async () => {
    await expect(bisecting(() => null).bisection.search()).rejects.toThrow(/7\.0\.0 did not start.* No seam fits/);
  });

  let visits = 0;
  test.for([
    ['same', () => 'steady'],
    ['unsteady', () => `visit ${visits++}`],
  ])('asks at each step, with the page shown, if the responses are %s', async ([reason, bodyOf]) => {
    const { bisection, sandboxes } = bisecting(bodyOf);
    bisection.on(
      'change',
      () => bisection.current?.isAsking && bisection.answer(sandboxes[0].shown < '7.6.0' ? 'good' : 'bad'),
    );
    expect(await bisection.search()).toMatchObject({ lastGood: '7.5.0', firstBad: '7.6.0', diff: undefined });
    expect(bisection.askReason).toBe(reason);
  });

  test.for([
    ['loads', new Promise(() => {}), () => true],
    ['waits for an answer', 'steady', ({ current }) => current?.isAsking],
  ])('can be cancelled while it %s', async ([, body, isThere]) => {
    const { bisection, sandboxes } = bisecting(() => body);
    const searching = bisection.search();
    await vi.waitUntil(() => sandboxes.length && isThere(bisection));
    bisection.cancel();
    expect(await searching).toBeUndefined();
    expect(sandboxes).toMatchObject([{ destroyed: true }]);
  });
});

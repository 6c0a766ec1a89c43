import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { sandboxOriginAt } from '../../../protocol/deployment.ts';
import { limits } from '../../../protocol/limits.ts';
import { tidyOrigins } from '../../../web/sandbox/tidy-origins.ts';
import { holdId, usedOrigins } from '../../../web/sandbox/used-origins.ts';

test.each([
  [{ sandboxOrigin: 'https://box.example' }, 'https://box.example/', {}],
  [{ sandboxOrigin: 'https://box.example' }, 'https://play.example/', undefined],
  [{ sandboxOrigin: 'https://*.box.example' }, 'https://a.box.example/docs/', { projectId: 'a' }],
  [{ sandboxOrigin: 'https://*.box.example' }, 'https://box.example/', undefined],
  [{ sandboxOrigin: 'https://*.site.example' }, 'https://play.site.example/', { projectId: 'play' }],
  [
    { sandboxOrigin: 'https://*.site.example', appUrl: 'https://play.site.example/' },
    'https://play.site.example/',
    undefined,
  ],
  [{ sandboxOrigin: 'self' }, 'https://play.example/', undefined],
  [{ sandboxOrigin: 'self' }, 'http://a.sandbox.localhost:1/', undefined],
  [{}, 'https://play.example/', undefined],
  [{}, 'http://localhost:1/', undefined],
  [{}, 'http://127.0.0.1:1/', undefined],
  [{}, 'http://a.sandbox.localhost:1/', { projectId: 'a' }],
  [{ fallbackOrigin: 'http://127.0.0.1:2' }, 'http://127.0.0.1:2/', {}],
  [{ fallbackOrigin: 'http://127.0.0.1:2' }, 'http://127.0.0.1:1/', undefined],
])('with the settings %j, the sandbox origin at %s is %j', (settings, url, expected) => {
  expect(sandboxOriginAt({ ...settings, registry: '' }, new URL(url))).toEqual(expected);
});

describe('tidying', () => {
  const deployment = new URL('https://play.example/');
  const notes = usedOrigins(deployment);
  const now = Date.now();

  beforeEach(() => {
    const items = Object.create({
      getItem: (key) => items[key] ?? null,
      setItem: (key, value) => (items[key] = value),
      removeItem: (key) => delete items[key],
    });
    vi.stubGlobal('localStorage', items);
  });
  afterEach(() => vi.unstubAllGlobals());

  /** Runs one round, and lists its jobs. */
  async function round(work = (_id, _job) => 0) {
    const jobs = [];
    await tidyOrigins(deployment, async (id, job) => (jobs.push(`${job} ${id}`), work(id, job))).catch(() => {});
    return jobs;
  }

  test('empties an origin that was used once, when its sandbox has ended', async () => {
    for (const id of ['ended', 'running']) notes.set(id, { used: now, isLasting: false });
    usedOrigins(new URL('https://other.example/')).set('elsewhere', { used: now, isLasting: false });
    const release = await holdId('running');
    expect(await round()).toEqual(['empty ended']);
    release();
    await expect.poll(round).toEqual(['empty running']);
    expect(notes.ids()).toEqual([]);
  });

  test('over the limit, trims what was only looked at, and then what was used longest ago', async () => {
    notes.set('viewed', { used: now, isLasting: true, isSpare: true });
    for (const age of [3, 1, 2]) notes.set(`age${age}`, { used: now - age, isLasting: true });
    const jobs = await round((_id, job) => (job === 'measure' ? limits.keptOriginsBytes / 2 : 0));
    expect(jobs.filter((job) => !job.startsWith('measure'))).toEqual(['trim age3', 'trim viewed']);
    expect(await round()).toEqual([]);
  });

  test('tries an origin again that could not be reached, after the others', async () => {
    for (const id of ['broken', 'sound']) notes.set(id, { used: now, isLasting: false });
    const work = (id) => (id === 'broken' ? Promise.reject(new Error('No answer.')) : 0);
    expect(await round(work)).toEqual(['empty broken']);
    expect(await round(work)).toEqual(['empty sound', 'empty broken']);
    expect(notes.ids()).toEqual(['broken']);
  });

  test('a project that is opened during a trim waits for it, and keeps its origin', async () => {
    notes.set('large', { used: now, isLasting: true, bytes: limits.keptOriginsBytes + 1 });
    const order = [];
    let opening;
    await round(async () => {
      opening = holdId('large').then((release) => (order.push('opened'), release));
      await expect.poll(async () => (await navigator.locks.query()).pending).toHaveLength(1);
      order.push('trimmed');
      return 0;
    });
    (await opening)();
    expect(order).toEqual(['trimmed', 'opened']);
  });
});

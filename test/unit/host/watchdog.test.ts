import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { limits } from '../../../protocol/limits.ts';
import { Watchdog } from '../../../protocol/watchdog.ts';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

function watch(ping = () => new Promise(() => {})) {
  const onSilence = vi.fn();
  return { onSilence, watchdog: new Watchdog(ping, onSilence) };
}

test('a thread that loops before it has answered a ping is caught', async () => {
  const { watchdog, onSilence } = watch();
  await vi.advanceTimersByTimeAsync(10_000);
  watchdog.hear({ type: 'tasks', detail: [] });
  await vi.advanceTimersByTimeAsync(limits.busyMs - 1000);
  expect(onSilence).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(2000);
  expect(onSilence.mock.calls).toEqual([['loop', limits.busyMs]]);
});

test('a tool may keep the thread busy for longer', async () => {
  const { watchdog, onSilence } = watch();
  watchdog.hear({ type: 'toolBusy', detail: true });
  await vi.advanceTimersByTimeAsync(limits.toolBusyMs + 1000);
  expect(onSilence.mock.calls).toEqual([['loop', limits.toolBusyMs]]);
});

test('a thread that answers is left alone, and one that never starts is given up on', async () => {
  const [answering, absent] = [watch(async () => {}), watch()];
  await vi.advanceTimersByTimeAsync(200_000);
  expect(answering.onSilence).not.toHaveBeenCalled();
  expect(absent.onSilence.mock.calls).toEqual([['loading', 120_000]]);
});

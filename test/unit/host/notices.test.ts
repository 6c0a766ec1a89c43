import { afterEach, expect, test, vi } from 'vitest';
import { Notices } from '../../../web/host/notices.ts';

afterEach(() => vi.useRealTimers());

test("a browser's problem loses its fix when a file of that fix is edited", () => {
  vi.useFakeTimers();
  const announce = vi.fn();
  const notices = new Notices(announce, {});
  const problem = { severity: 'warning', message: 'Oh no', fix: { label: 'Mend', changes: { 'a.astro': 'mended' } } };
  notices.add('browser', problem);
  notices.noteEdit({ 'b.astro': '' });
  expect(announce).toHaveBeenLastCalledWith([problem]);
  notices.noteEdit({ 'a.astro': '' });
  expect(announce).toHaveBeenLastCalledWith([{ ...problem, fix: undefined }]);
});

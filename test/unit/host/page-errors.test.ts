import { expect, onTestFinished, test, vi } from 'vitest';

test('an error that is still being located is not reported once its code has been replaced', async () => {
  vi.stubGlobal('location', new URL('http://localhost/__orrery/host.html'));
  onTestFinished(() => void vi.unstubAllGlobals());
  const { PageWatcher } = await import('../../../web/host/inspect/page-watcher.ts');
  const errors = [];
  const watcher = new PageWatcher({ locate: async () => [], logs() {}, error: ({ message }) => errors.push(message) });
  const document = { URL: 'http://localhost/', scripts: [], defaultView: {} };
  const page = Object.assign(new EventTarget(), { document, console: { ...console, error() {} } });
  watcher.attach(page);
  const fail = (message) => page.dispatchEvent(Object.assign(new Event('error'), { error: new Error(message) }));

  fail('of the old code');
  watcher.forgetErrors();
  fail('of the new code');
  await watcher.reported;
  expect(errors).toEqual(['of the new code']);
});

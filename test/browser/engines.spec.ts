import { expect, test } from './support/fixtures.ts';
import { sharedMemoryIn, SHARED_EVERYWHERE } from './support/preview.ts';

const files = {
  'src/pages/index.astro': '<h1>Home</h1>',
  'src/pages/about.astro': '<h1>About</h1>',
};

test('the exact engine has shared memory inside a plain page, and a switch keeps the files, the page and the cookies', async ({
  openSandbox,
}) => {
  const sandbox = await openSandbox(files);
  await sandbox.navigate('/about');
  expect(await sandbox.preview().evaluate(() => ((document.cookie = 'user=ash'), crossOriginIsolated))).toBe(false);

  for (const engine of ['exact', 'fast']) {
    await sandbox.write({ 'src/pages/about.astro': `<h1>Before ${engine}</h1>` });
    await sandbox.call('configure', { engine });
    const preview = sandbox.preview();
    await expect(preview.locator('h1')).toHaveText(`Before ${engine}`);
    expect(await preview.evaluate(() => [document.cookie, crossOriginIsolated])).toEqual([
      'user=ash',
      engine === 'exact',
    ]);
    if (engine === 'exact') expect(await sharedMemoryIn(preview)).toEqual(SHARED_EVERYWHERE);
  }
  await expect(sandbox.call('configure', { engine: 'real' })).rejects.toThrow('"fast" or "exact", not "real"');
  await expect(openSandbox(files, { engine: 'Exact' })).rejects.toThrow('not "Exact"');
});

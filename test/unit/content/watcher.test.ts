import { expect, test } from 'vitest';
import { Watcher } from '../../../compiler-wasm/features/content/watcher.ts';

test("a loader hears of an edit under chokidar's name for it, and is waited for", async () => {
  const heard = [];
  const slow = async (path) => heard.push(await new Promise((resolve) => setTimeout(resolve, 0, `gone ${path}`)));
  const watcher = new Watcher().on('unlink', slow).on('all', (event, path) => heard.push(`${event} ${path}`));

  await watcher.emit({ kind: 'delete', path: '/a.md' });
  await watcher.off('unlink', slow).emit({ kind: 'delete', path: '/b.md' });

  expect(heard).toEqual(['gone /a.md', 'unlink /a.md', 'unlink /b.md']);
});

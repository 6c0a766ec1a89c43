import { appOn, linkTo } from './support/app.ts';
import { expect, withoutTypes } from './support/fixtures.ts';
import { test } from './support/registry-fixture.ts';
import { startRegistry } from '../support/registry.mjs';

withoutTypes();

test("a link's workspace, lock, patch and tarball run on both sides, once the tarball's server is allowed", async ({
  page,
  registry,
}) => {
  const previews = await startRegistry();
  const publish = (to, name, version, text) =>
    to.publish({ 'package.json': { name, version }, 'index.js': `module.exports = '${text}';\n` });
  for (const version of ['1.0.0', '1.1.0', '2.0.0']) await publish(registry, 'leaf', version, version);
  await publish(registry, 'ui', '1.0.0', 'a stranger');
  await publish(previews, 'fix', '1.0.0', 'pull request');
  const imports = `import leaf from 'leaf'; import ui from 'ui'; import fix from 'fix';`;
  const files = {
    'package.json': JSON.stringify({
      workspaces: ['packages/*'],
      dependencies: { leaf: '2', ui: '*', fix: `${previews.url}fix/-/fix-1.0.0.tgz` },
      patchedDependencies: { 'leaf@2.0.0': 'leaf.patch' },
    }),
    'yarn.lock': '# yarn lockfile v1\n\nleaf@1:\n  version "1.0.0"\n',
    'leaf.patch': `--- a/index.js\n+++ b/index.js\n@@ -1 +1 @@\n-module.exports = '2.0.0';\n+module.exports = 'patched';\n`,
    'packages/ui/package.json': JSON.stringify({ name: 'ui', type: 'module', dependencies: { leaf: '1' } }),
    'packages/ui/index.js': `import leaf from 'leaf'; export default 'ui on ' + leaf;`,
    'src/pages/index.astro': `---\n${imports}\n---\n<p>Server: {[leaf, ui, fix].join(', ')}</p>
      <script>${imports} document.body.append('Browser: ' + [leaf, ui, fix].join(', '));</script>`,
  };
  try {
    const app = await appOn(page).open(linkTo(files));
    const host = page.frameLocator('iframe').first();
    await expect(host.getByText(`Download fix from ${new URL(previews.url).host}?`)).toBeVisible();
    expect(previews.requests).toEqual([]);
    await host.getByRole('button', { name: 'Download and run' }).click();
    for (const side of ['Server', 'Browser']) await app.shows(`${side}: patched, ui on 1.0.0, pull request`);
    await app.choose('More', 'Download as a zip');
    await expect(app.notices).toContainText('npm does not read leaf.patch');
  } finally {
    previews.close();
  }
});

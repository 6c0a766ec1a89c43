import { createHash } from 'node:crypto';
import { expect, test } from './support/fixtures.ts';

const PAGE = `---
Astro.csp.insertDirective("img-src 'self'");
---
<html><head><title>Locked</title></head><body>
<p>waiting</p>
<style>p { color: rgb(1, 2, 3); }</style>
<script>document.querySelector('p').textContent = 'bundled';</script>
<script>import '../large.js';</script>
<script is:inline>document.body.dataset.inline = 'ran';</script>
</body></html>`;

const project = (csp) => ({
  'astro.config.mjs': `import node from '@astrojs/node'; export default { adapter: node(), security: { csp: ${csp} } };`,
  'src/large.js': `document.body.dataset.large = ${JSON.stringify('x'.repeat(5000))}.slice(location.hash.length, 3);`,
  'src/pages/index.astro': PAGE,
  'src/pages/live.astro': PAGE.replace('---\n', '---\nexport const prerender = false;\n'),
});

for (const csp of ['true', `{ algorithm: 'SHA-384', scriptDirective: { strictDynamic: true } }`]) {
  test(`a build with csp: ${csp} allows what Astro bundled, and no other script`, async ({ openSandbox }) => {
    const sandbox = await openSandbox(project(csp), { mode: 'build' });
    await sandbox.call('navigate', '/');
    await expect
      .poll(() => sandbox.call('query', 'body, p', ['color']))
      .toMatchObject([{ attributes: { 'data-large': 'xxx' } }, { text: 'bundled', styles: { color: 'rgb(1, 2, 3)' } }]);
    const [body, meta] = await Promise.all(
      ['body', 'meta[http-equiv]'].map(async (tag) => (await sandbox.call('query', tag))[0]),
    );
    expect(body.attributes).not.toHaveProperty('data-inline');
    expect(meta.attributes.content).toMatch(/^img-src 'self'; script-src .*; style-src 'self' 'sha\d+-[^' ]+';$/);

    const live = await sandbox.call('request', '/live');
    const policy = Object.fromEntries(live.headers)['content-security-policy'];
    const [, css] = /<style>(.*?)<\/style>/.exec(Buffer.from(live.body).toString());
    expect(policy).toContain(
      createHash(/sha\d+/.exec(policy)[0])
        .update(css)
        .digest('base64'),
    );
    expect(policy.split('style-src')[0]).toBe(meta.attributes.content.split('style-src')[0]);
  });
}

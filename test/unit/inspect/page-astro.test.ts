import { expect, onTestFinished, test } from 'vitest';
import { DIST } from '../../../build/target.ts';
import { EngineThread } from '../../../compiler-wasm/entries/node/engine-thread.ts';

const origin = 'http://project.localhost';
const files = {
  'astro.config.mjs': "export default { base: '/docs' };",
  'src/middleware.js': `export const onRequest = ({ url, redirect }, next) => (url.pathname.endsWith('/locked') ? redirect('/') : next());`,
  'src/pages/index.md': '# Home',
  'src/pages/locked.astro': '',
  'src/pages/[...id].astro':
    "---\nexport const getStaticPaths = () => [{ params: { id: 'a' }, props: { size: 1 } }];\n---",
};

test.each(['dev', 'build'])("in %s mode, the REPL's Astro is that of the page, below the base", async (mode) => {
  const thread = await EngineThread.start(DIST);
  onTestFinished(() => thread.stop(new Error('The test is over.')));
  await thread.call((engine) => engine.start({ files, origin, mode, registry: 'http://127.0.0.1:1/' }));
  const run = async (path, code) => {
    const page = { method: 'GET', url: origin + path, headers: [] };
    return (await thread.call((engine) => engine.inspect('evaluate', [code, page]))).value.text;
  };
  expect(await run('/docs/a', '[Astro.url.pathname, Astro.params.id, Astro.props.size].join()')).toMatch(
    /^\/docs\/a\/?,a,1$/,
  );
  expect(await run('/docs/', 'Astro.routePattern')).toBe('/');
  expect(await run('/docs/gone', 'Astro.routePattern')).toBe('/404');
  expect(await run('/docs/locked', 'Astro')).toContain('the middleware answered or rewrote it (status 302)');
  expect(await run('/docs/locked', '"Astro".length')).toBe('5');
});

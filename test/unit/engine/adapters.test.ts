import { expect, onTestFinished, test } from 'vitest';
import { DIST } from '../../../build/target.ts';
import { openProject } from '../../../compiler-wasm/entries/node/open-project.ts';

const configWith = (adapter) => `import adapter from '${adapter}'; export default { adapter: adapter() };`;

async function open(files) {
  const project = await openProject({ deployment: DIST, registry: 'http://127.0.0.1:9/', files });
  onTestFinished(project.close);
  return { ...project, text: async (path) => new TextDecoder().decode((await project.request(path)).body) };
}

test('each adapter allows server islands, and all but Vercel give sessions', async () => {
  const project = await open({
    'src/Late.astro': 'late',
    'src/pages/index.astro': `---\nimport Late from '../Late.astro';\n---\n<Late server:defer />`,
    'src/pages/session.js': `export const prerender = false; export const GET = ({ session }) => new Response(typeof session);`,
  });
  expect((await project.request('/')).problem.title).toBe('NoAdapterInstalledServerIslands');
  for (const name of ['node', 'vercel', 'cloudflare', 'netlify', 'vercel/serverless', 'netlify/functions']) {
    await project.write({ 'astro.config.mjs': configWith(`@astrojs/${name}`) });
    expect(await project.text('/'), name).toContain('/_server-islands/Late');
    expect(await project.text('/session'), name).toBe(name.startsWith('vercel') ? 'undefined' : 'object');
  }
});

test("Cloudflare's env holds the values of .env", async () => {
  const project = await open({
    '.env': 'HARBOUR=Kiel',
    'astro.config.mjs': configWith('@astrojs/cloudflare'),
    'src/pages/a.js': `import { env } from 'cloudflare:workers'; export const GET = () => new Response(env.HARBOUR);`,
  });
  expect(await project.text('/a')).toBe('Kiel');
});

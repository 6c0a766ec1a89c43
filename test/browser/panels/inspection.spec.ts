import { expect, test } from '../support/fixtures.ts';
import { project } from './project.ts';

const INDEX = 'src/pages/index.astro';

const logsOf = async (sandbox) =>
  (await sandbox.events('logs'))
    .flat()
    .map(({ side, values, location }) => `${side} ${values[0]?.text} ${Object.values(location ?? {}).join(':')}`);

for (const serviceWorkers of ['allow', 'block'] as const) {
  test.describe(`where service workers are ${serviceWorkers}ed`, () => {
    test.use({ serviceWorkers });

    test('logs and uncaught errors have their place in the source, and the REPL runs in the page', async ({
      openSandbox,
    }) => {
      const sandbox = await openSandbox(project);
      await sandbox.navigate('/');
      await expect
        .poll(() => logsOf(sandbox))
        .toEqual([
          `server Rendering ${INDEX}:3:1`,
          `browser Inline script ran ${INDEX}:16:11`,
          `browser Found ${INDEX}:12:67`,
        ]);

      await sandbox.preview().evaluate(() => document.querySelectorAll('button').forEach((button) => button.click()));
      await expect.poll(sandbox.problems).toMatchObject([
        {
          message: 'Out of fuel',
          location: { file: 'src/lib/math.ts', line: 3, column: 9 },
          frame: expect.stringContaining('> 3 |   throw'),
        },
        {
          message: 'missing is not defined',
          location: { file: INDEX, line: 17 },
          frame: expect.stringContaining('> 17 |'),
        },
      ]);

      const run = async (code) => (await sandbox.call('evaluate', code, 'browser')).value.text;
      await run(`import { double } from './src/lib/math.ts'; const heading = document.querySelector('h1')`);
      expect(await run('[double(4), heading.textContent]')).toBe('Array(2) [8, "Mars"]');
      expect(await run(`await import('./nothing.ts')`)).toContain('Could not import "./nothing.ts"');
    });
  });
}

test('a trace says who redirected and who rewrote, in dev and in a build', async ({ openSandbox }) => {
  const sandbox = await openSandbox(project);
  const trace = async (path) => {
    await sandbox.request(path);
    await expect.poll(async () => (await sandbox.events('request')).at(-1).path).toBe(path);
    const { middleware } = (await sandbox.events('request')).at(-1);
    return middleware.map(({ name, direction, action }) =>
      [direction, name, action?.kind, action?.target].join(' ').trim(),
    );
  };
  const acting = async (path) => (await trace(path)).filter((step) => step.includes('/'));

  expect(await trace('/admin')).toEqual(['in session', 'in guard', 'out guard redirect /', 'out session']);
  expect(await acting('/moved')).toEqual(['in guard rewrite /api/1']);
  expect(await acting('/alias')).toEqual(['in guard rewrite /api/2']);
  expect(await acting('/inner')).toEqual(['route the route rewrite /api/3']);
  expect(await acting('/away')).toEqual(['route the route redirect /']);

  await sandbox.call('configure', { mode: 'build' });
  expect(await acting('/admin')).toEqual(['out guard redirect /']);
  const { value } = await sandbox.call('evaluate', '[locals.user.name, import.meta.env.PROD]', 'server');
  expect(value.text).toBe('Array(2) ["Ada", true]');
  expect(await sandbox.call('routes')).toContainEqual(
    expect.objectContaining({ paths: ['/moons/phobos', '/moons/deimos'] }),
  );
  expect((await sandbox.call('output', INDEX)).css).toMatch(/h1\[data-astro-cid/);
});

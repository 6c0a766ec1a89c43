import { expect, onTestFinished, test } from 'vitest';
import { DIST } from '../../../build/target.ts';
import { openProject } from '../../../compiler-wasm/entries/node/open-project.ts';

async function open(script, mode: 'dev' | 'build') {
  const files = { 'src/a.js': script, 'src/pages/index.astro': '<script src="../a.js"></script>' };
  const project = await openProject({ deployment: DIST, registry: 'http://127.0.0.1:1/', files, mode });
  onTestFinished(project.close);
  return project;
}

test('a build leaves out what depends on import.meta.hot', async () => {
  const project = await open(`console.log(import.meta.hot ? 'in dev' : 'in a build');`, 'build');
  const html = new TextDecoder().decode((await project.request('/')).body);
  expect(html).toContain('in a build');
  expect(html).not.toContain('in dev');
});

test('a dependency that is not a plain string is refused with its line', async () => {
  const project = await open('const name = "./b.js";\nimport.meta.hot?.accept([name], () => {});', 'dev');
  expect((await project.request('/__orrery/file/project/src/a.js?import')).problem).toMatchObject({
    message: 'import.meta.hot.accept() can only be given plain strings.',
    location: { file: 'src/a.js', line: 2 },
  });
});

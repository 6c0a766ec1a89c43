import { expect, onTestFinished } from 'vitest';
import { DIST } from '../../../build/target.ts';
import { openProject } from '../../../compiler-wasm/entries/node/open-project.ts';

export const INDEX = 'src/pages/index.astro';

export const component = (script, template = '') => `---\n${script}\n---\n${template}`;

export async function open(files, options = {}) {
  const project = await openProject({ deployment: DIST, registry: 'http://127.0.0.1:9/', files, ...options });
  onTestFinished(project.close);
  return project;
}

/** One engine for a file's tests, because starting one takes a second. Each test replaces all the files. */
export function sharedProject() {
  let project;
  let paths = new Set();
  async function write(changes) {
    paths = new Set([...paths, ...Object.keys(changes)]);
    await project.write(changes);
  }
  async function ask(path) {
    const { status, body, problem } = await project.request(path);
    return { status, text: new TextDecoder().decode(body), problem: problem ?? project.problems()[0] };
  }
  async function run(files, path = '/') {
    // What holds in strict mode holds without it too.
    project ??= await openProject({ deployment: DIST, registry: 'http://127.0.0.1:9/', files: {}, strict: true });
    await write({ ...Object.fromEntries([...paths].map((old) => [old, null])), ...files });
    return ask(path);
  }
  return {
    run,
    close: () => project?.close(),
    /** Checks the status that real Astro gives and the stated cause, applies the fix, and checks that all is well. */
    async cure(files, { path = '/', status = 500, says, shows }) {
      const before = await run(files, path);
      expect(before.status).toBe(status);
      expect(`${before.problem?.message} ${before.problem?.hint}`).toContain(says);
      await write(before.problem.fix.changes);
      const after = await ask(path);
      expect([after.status, after.problem]).toEqual([200, undefined]);
      expect(after.text).toContain(shows);
      return before.problem.fix.changes;
    },
  };
}

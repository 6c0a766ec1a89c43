import { onTestFinished } from 'vitest';
import { DIST } from '../../../build/target.ts';
import { openProject } from '../../../compiler-wasm/entries/node/open-project.ts';

/** Runs a project in Node until the test ends. Its responses come with their text. Nothing listens at its registry. */
export async function open(files, options = {}) {
  const project = await openProject({ deployment: DIST, registry: 'http://127.0.0.1:9/', files, ...options });
  onTestFinished(project.close);
  async function request(path, init) {
    const response = await project.request(path, init);
    return { ...response, text: new TextDecoder().decode(response.body) };
  }
  return { ...project, request };
}

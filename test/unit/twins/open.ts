import { onTestFinished } from 'vitest';
import { DIST } from '../../../build/target.ts';
import { openProject } from '../../../compiler-wasm/entries/node/open-project.ts';

/** Nothing listens at the default registry, so a twin that asked it for anything would fail. */
export async function open(files, registry = 'http://127.0.0.1:1/') {
  const project = await openProject({ deployment: DIST, registry, files });
  onTestFinished(project.close);
  async function json(path) {
    const { body, problem } = await project.request(path);
    if (problem) throw new Error(problem.message);
    return JSON.parse(new TextDecoder().decode(body));
  }
  return { ...project, json, warnings: () => project.problems().map(({ message }) => message) };
}

/** An endpoint that answers with what `body` returns. `failure(work)` gives the message of the error that it throws. */
export const endpoint = (imports, body) => `${imports}
  const failure = (work) => Promise.resolve().then(work).then(() => 'no error', (error) => error.message);
  export const GET = async () => Response.json(await (async () => { ${body} })());`;

import type { Message, TransformOptions } from 'esbuild-wasm';
import wasmPath from 'esbuild-wasm/esbuild.wasm';
import type { Compiled } from '../graph/module.ts';
import { ProjectError } from '../problems/project-error.ts';
import { withTask } from '../reporter.ts';
import { compileWasm } from './assets.ts';

type Esbuild = typeof import('esbuild-wasm');

let loading: Promise<Esbuild> | undefined;

/** It is 14 MB and takes most of a second to start: use it only for what nothing lighter can do. */
export const loadEsbuild = (): Promise<Esbuild> =>
  (loading ??= withTask('Loading esbuild', async () => {
    const [esbuild, wasmModule] = await Promise.all([
      import('esbuild-wasm/esm/browser.js') as Promise<Esbuild>,
      compileWasm(wasmPath),
    ]);
    await esbuild.initialize({ wasmModule, worker: false });
    return esbuild;
  }));

export async function esbuildTransform(code: string, file: string, options: TransformOptions): Promise<Compiled> {
  const esbuild = await loadEsbuild();
  try {
    const { code: output, map } = await esbuild.transform(code, {
      sourcefile: file,
      sourcemap: true,
      target: 'es2022',
      ...options,
    });
    return { code: output, map: map || undefined };
  } catch (error) {
    const [first] = (error as { errors?: Message[] }).errors ?? [];
    if (!first) throw error;
    throw new ProjectError(first.text, {
      title: 'SyntaxError',
      place: { file, line: first.location?.line, column: (first.location?.column ?? 0) + 1 },
    });
  }
}

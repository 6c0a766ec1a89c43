import type { Message, TransformOptions } from 'esbuild-wasm';
import type { Compiled } from '../../core/graph/module.ts';
import { ProjectError } from '../../core/problems/project-error.ts';
import type { Site } from '../../core/site/site.ts';

export async function esbuildTransform(
  { tools }: Site,
  code: string,
  file: string,
  options: TransformOptions,
): Promise<Compiled> {
  const esbuild = await tools.loadEsbuild();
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

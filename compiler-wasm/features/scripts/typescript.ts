import { transform, type Options } from 'sucrase';
import { isProjectPath } from '../../core/files/paths.ts';
import type { Compiled } from '../../core/graph/module.ts';
import { keptOr } from '../../core/kept/results.ts';
import { ProjectError } from '../../core/problems/project-error.ts';
import { compilerOptions } from '../../core/site/aliases.ts';
import type { Compile } from '../../core/site/feature.ts';
import type { Site } from '../../core/site/site.ts';
import { esbuildTransform } from './esbuild-transform.ts';

/** Decorators, namespaces and `accessor`, which Sucrase cannot compile. A false match only costs time. */
const NEEDS_ESBUILD = /(^|\bexport|[(,])\s*@[\w.]+[\s(]|\bnamespace\s+[\w.]+\s*\{|\baccessor\s+#?\w+\s*[=:;!?]/m;

/** Strips types, and compiles JSX if `jsxImportSource` is given. Lines stay where they were. */
export async function compileScript(
  site: Site,
  code: string,
  file: string,
  jsxImportSource?: string,
): Promise<Compiled> {
  const isTyped = !/\.jsx?$/.test(file);
  const options = isTyped && isProjectPath(file) ? compilerOptions(site.files) : {};
  const { experimentalDecorators, useDefineForClassFields } = options;
  // Astro's compiler drops a script's unused imports, whatever the tsconfig says.
  const verbatimModuleSyntax = options.verbatimModuleSyntax && !file.endsWith('.astro');
  if (isTyped && (NEEDS_ESBUILD.test(code) || (useDefineForClassFields === false && /\bclass\b/.test(code)))) {
    const tsconfigRaw = JSON.stringify({
      compilerOptions: { experimentalDecorators, useDefineForClassFields, verbatimModuleSyntax },
    });
    return esbuildTransform(site, code, file, {
      loader: jsxImportSource ? 'tsx' : 'ts',
      jsx: 'automatic',
      jsxImportSource,
      tsconfigRaw,
    });
  }
  const transforms: Options['transforms'] = [
    ...(isTyped ? (['typescript'] as const) : []),
    ...(jsxImportSource ? (['jsx'] as const) : []),
  ];
  const settings: Options = {
    transforms,
    disableESTransforms: true,
    keepUnusedImports: verbatimModuleSyntax === true,
    jsxRuntime: 'automatic',
    jsxImportSource,
    production: true,
  };
  try {
    return {
      code: keptOr(site.kept.results, `script:${file}`, [settings, code], () => transform(code, settings).code),
    };
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { line: number; column: number } };
    throw new ProjectError(message.replace(/ \(\d+:\d+\)$/, ''), {
      title: 'SyntaxError',
      place: { file, line: loc?.line, column: loc?.column },
    });
  }
}

export const compile: Compile = (context) => compileScript(context.site, context.text(), context.path);

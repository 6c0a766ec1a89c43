// Solid and Vue compile JSX with Babel plugins of their own.
import type { TransformOptions } from '@babel/core';
import { isProjectPath } from '../../core/files/paths.ts';
import type { Compiled } from '../../core/graph/module.ts';
import { ProjectError } from '../../core/problems/project-error.ts';
import { loadCompiler } from '../../packages/shipped/files.ts';
import type { LoadContext } from '../../core/site/feature.ts';
import { isHot } from '../../core/site/vite-options.ts';
import { solidPreset } from './compilers.ts';
import { optionsOf } from './options.ts';
import { stripTypes } from './strip-types.ts';

/** A hot update makes elements anew that were at first only hydrated, so it needs their templates. */
const KEEP_TEMPLATES = { omitServerOnlyTemplates: false };

export async function compileWithBabel(framework: 'solid' | 'vue', context: LoadContext): Promise<Compiled> {
  const { site, side, path } = context;
  const { transformAsync, vueJsx, solidRefresh } = await loadCompiler(site, 'babel');
  const solid = optionsOf(site, 'solid');
  const refreshes = side === 'browser' && isHot(site) && isProjectPath(path);
  const options: TransformOptions =
    framework === 'vue'
      ? { plugins: [[vueJsx, { ...Object(optionsOf(site, 'vue')?.jsx), resolveType: false }]] }
      : {
          plugins: [...(solid?.babel?.plugins ?? []), ...(refreshes ? [[solidRefresh, { bundler: 'vite' }]] : [])],
          presets: [
            [
              await solidPreset(site),
              {
                generate: side === 'server' ? 'ssr' : 'dom',
                hydratable: true,
                ...(refreshes && KEEP_TEMPLATES),
                ...solid?.solid,
              },
            ],
          ],
        };
  const isTyped = path.endsWith('.tsx');
  const result = await transformAsync(context.text(), {
    ...options,
    filename: path,
    babelrc: false,
    configFile: false,
    browserslistConfigFile: false,
    highlightCode: false,
    sourceMaps: true,
    parserOpts: { plugins: isTyped ? ['jsx', 'typescript'] : ['jsx'] },
  }).catch(({ message, loc }: Error & { loc?: { line: number; column: number } }) => {
    const [summary] = message.replace(`${path}: `, '').split('\n');
    // A plugin's error has its place only in the code frame.
    const line = loc?.line ?? (Number(/^> *(\d+) \|/m.exec(message)?.[1]) || undefined);
    throw new ProjectError(summary.replace(/ \(\d+:\d+\):?$/, ''), {
      title: 'SyntaxError',
      place: { file: path, line, column: loc && loc.column + 1 },
    });
  });
  // Strip types last, or an import that only `use:directive` mentions would be dropped as unused.
  const compiled = { code: result!.code!, map: result!.map as Compiled['map'] };
  return isTyped ? stripTypes(site, compiled, path) : compiled;
}

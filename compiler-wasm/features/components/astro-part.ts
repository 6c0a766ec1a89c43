// A `<style>` or `<script>` of a component, which the compiler refers to by a query on the component's id.
import type { Compiled } from '../../core/graph/module.ts';
import { ProjectError } from '../../core/problems/project-error.ts';
import type { Compile } from '../../core/site/feature.ts';
import { finishScopedCss } from '../styles/process-css.ts';
import { styleModule } from '../styles/style-module.ts';
import { partKey } from './astro.ts';

export const compile: Compile = async (context) => {
  const { parts } = (await context.load(context.path, 'server')) as Compiled;
  const part = parts?.get(partKey(context.query.get('type'), context.query.get('index')));
  if (!part) throw new ProjectError('This part of the component no longer exists.');
  const text = await context.applyPlugins(part.css ?? part.code, 'source');
  if (part.css !== undefined) return styleModule(await finishScopedCss(text, context), context);
  return (await import('../scripts/typescript.ts')).compileScript(context.site, text, context.path);
};

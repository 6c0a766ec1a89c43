// The styles of a Svelte or Vue component, as modules of their own.
import type { Compiled } from '../../core/graph/module.ts';
import type { Compile } from '../../core/site/feature.ts';
import { styleModule } from '../styles/style-module.ts';

/** `imports` goes at the end of the component's code, so that its styles come after the styles of its imports. */
export function styleParts(
  framework: 'svelte' | 'vue',
  path: string,
  sheets: string[],
): { imports: string; parts: Compiled['parts'] } {
  const id = (index: number) => `${path}?${framework}&type=style&index=${index}&lang.css`;
  return {
    imports: sheets.map((_, index) => `\nimport ${JSON.stringify(id(index))};`).join(''),
    parts: new Map(sheets.map((css, index) => [String(index), { code: '', css }])),
  };
}

export const compile: Compile = async (context) => {
  const { parts } = (await context.load(context.path)) as Compiled;
  return styleModule(parts?.get(context.query.get('index')!)?.css ?? '', context);
};

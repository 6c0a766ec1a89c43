// `.svelte.js` and `.svelte.ts`: modules that may use runes.
import { compileScript } from '../scripts/typescript.ts';
import type { Compile } from '../../core/site/feature.ts';
import { svelteCompiler } from './compilers.ts';
import { runSvelte, svelteOptions, targetOptions } from './svelte-setup.ts';

export const compile: Compile = async (context) => {
  const options = await svelteOptions(context);
  const { compileModule } = await svelteCompiler(context.site);
  const source = context.path.endsWith('.ts')
    ? await compileScript(context.site, context.text(), context.path)
    : { code: context.text() };
  const { experimental } = options.compilerOptions ?? {};
  const run = () => compileModule(source.code, { ...targetOptions(context), experimental });
  const { js } = runSvelte(run, options, context, source.map);
  return { code: js.code, map: js.map.toString() };
};

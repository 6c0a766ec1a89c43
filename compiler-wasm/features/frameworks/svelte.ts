import type { CompileOptions, PreprocessorGroup } from 'svelte/compiler';
import type { Compiled } from '../../core/graph/module.ts';
import { placeAt } from '../../core/problems/project-error.ts';
import type { Compile, LoadContext } from '../../core/site/feature.ts';
import { isHot } from '../../core/site/vite-options.ts';
import { esbuildTransform } from '../scripts/esbuild-transform.ts';
import { processCss } from '../styles/process-css.ts';
import { svelteCompiler } from './compilers.ts';
import { styleParts } from './style-part.ts';
import type { VitePreprocessor } from './svelte-preprocess.ts';
import { runSvelte, svelteOptions, targetOptions } from './svelte-setup.ts';

function withOurTools({ blocks }: VitePreprocessor, context: LoadContext): PreprocessorGroup {
  return {
    async script({ content, attributes }) {
      if (!blocks.script || attributes.lang !== 'ts') return undefined;
      // An import that looks unused may be used by the markup.
      const tsconfigRaw = { compilerOptions: { verbatimModuleSyntax: true } };
      return esbuildTransform(context.site, content, context.path, { loader: 'ts', tsconfigRaw }) as Promise<{
        code: string;
      }>;
    },
    async style({ content, attributes, markup }) {
      if (!blocks.style) return undefined;
      const firstLine = placeAt(context.path, markup, markup.indexOf(content)).line;
      const source = { lang: String(attributes.lang ?? 'css'), firstLine, isScopedLater: true };
      return { code: await processCss(content, source, context) };
    },
  };
}

/** For hot updates, `astro dev` has Svelte put the scoping class on every element. Pages here have the same classes. */
const scopeEverything = (code: string) => code.replace(/<\/style>(?![^]*<\/style>)/, ' *{}$&');

/** Older releases hash the styles themselves, so that an edit to them would change the component's code too. */
const cssHash: CompileOptions['cssHash'] = ({ hash, filename = '' }) => `svelte-${hash(filename)}`;

/** A hot update replaces only the component. What imports something else from the file has to run again. */
const acceptOnlyComponent = (code: string) =>
  code.replace(/(?<=\$\.hmr\([\w$]+\);\s*import\.meta\.hot\.)accept\(/, 'acceptExports(["default"], ');

/** Svelte 4 has other names for the two sides, and refuses options that it does not know. */
const optionsFor4 = ({ site, side, path }: LoadContext): object => ({
  filename: path,
  generate: side === 'server' ? 'ssr' : 'dom',
  dev: site.command === 'dev',
  hydratable: true,
});

export const compile: Compile = async (context) => {
  const options = await svelteOptions(context);
  const svelte = await svelteCompiler(context.site);
  const groups = [options.preprocess ?? []].flat();
  const preprocessors = groups.map((group) =>
    'blocks' in group ? withOurTools(group as VitePreprocessor, context) : group,
  );
  const source = await svelte.preprocess(context.text(), preprocessors, { filename: context.path });
  const sourcemap = groups.length ? source.map : undefined;
  const emitsCss = options.emitCss !== false;
  const code = emitsCss && context.site.command === 'dev' ? scopeEverything(source.code) : source.code;
  // The option changes the markers that hydration looks for, so the server's side needs it too.
  const hmr = isHot(context.site) && options.compilerOptions?.hmr !== false;
  const optionsFor5: CompileOptions = { ...targetOptions(context), hmr };
  const run = () =>
    svelte.compile(code, {
      css: emitsCss ? 'external' : 'injected',
      ...(hmr && { cssHash }),
      ...options.compilerOptions,
      ...(svelte.VERSION.startsWith('4.') ? optionsFor4(context) : optionsFor5),
      sourcemap,
    });
  const { js, css } = runSvelte(run, options, context, sourcemap as Compiled['map']);
  const sheets = css?.code.trim() ? [await processCss(css.code, { lang: 'css' }, context)] : [];
  const { imports, parts } = styleParts('svelte', context.path, sheets);
  return { code: acceptOnlyComponent(js.code) + imports, map: js.map.toString(), parts };
};

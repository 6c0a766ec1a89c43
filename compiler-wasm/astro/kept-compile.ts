import type { CompileComponent, CompiledComponent } from '../core/site/release.ts';
import type { Kept, Surroundings } from '../core/surroundings.ts';
import { compileWith } from './compile.ts';

type StyleBlock = [content: string, attributes: Record<string, string>, preprocessed: string];

/**
 * Gives the last visit's result for a component that has not changed, so that a second visit may never start the
 * compiler. Styles are preprocessed again, because they depend on other files.
 */
export const keepingResults =
  (kept: Kept, compiler: string, compile: CompileComponent): CompileComponent =>
  async (source, options, preprocess) => {
    type Last = { styles: StyleBlock[]; compiled: CompiledComponent };
    const slot = kept.results?.first<Last>(`component:${options.filename}`, [compiler, options, source]);
    if (!slot) return compile(source, options, preprocess);
    const last = slot.result;
    const again = await Promise.all(last?.styles.map(([content, attributes]) => preprocess(content, attributes)) ?? []);
    if (last?.styles.every(([, , css], index) => css === again[index])) return last.compiled;

    const styles: StyleBlock[] = [];
    const compiled = await compile(source, options, async (content, attributes) => {
      const css = await preprocess(content, attributes);
      styles.push([content, attributes, css]);
      return css;
    });
    slot.keep({ styles, compiled });
    return compiled;
  };

/** The compiler that the site ships. A downloaded release that depends on the same version uses it too. */
export const bundledCompiler = ({ kept, tools }: Pick<Surroundings, 'kept' | 'tools'>): CompileComponent =>
  keepingResults(kept, 'bundled', compileWith(tools.withAstroCompiler));

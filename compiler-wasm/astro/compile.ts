import type { CompileComponent } from '../core/site/release.ts';
import type { Tools } from '../core/surroundings.ts';

/** Compiles with a release of Astro's Rust compiler. */
export const compileWith =
  (withCompiler: Tools['withAstroCompiler']): CompileComponent =>
  async (source, options, preprocess) => {
    const blocks = source.includes('<style')
      ? await withCompiler((compiler) => compiler.extractStylesSync(source))
      : [];
    const preprocessedStyles = await Promise.all(blocks.map(({ content, attrs }) => preprocess(content, attrs)));
    return withCompiler((compiler) => compiler.compileAstroSync(source, { ...options, preprocessedStyles }));
  };

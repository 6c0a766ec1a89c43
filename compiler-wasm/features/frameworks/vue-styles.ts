// The `<style>` blocks of a Vue component.
import { ProjectError } from '../../core/problems/project-error.ts';
import { processStyles } from '../styles/process-css.ts';
import { blockText, type VueFile } from './vue-file.ts';

interface VueStyles {
  sheets: string[];
  /** The class names of each `<style module>`, keyed by the module's name in the template. */
  modules?: Record<string, Record<string, string>>;
}

export async function compileVueStyles({ compiler, descriptor, id, isProd, context }: VueFile): Promise<VueStyles> {
  const styles: VueStyles = { sheets: [] };
  for (const block of descriptor.styles) {
    const lang = block.lang ?? block.src?.split('.').at(-1) ?? 'css';
    const firstLine = block.loc.start.line;
    const text = await blockText(block, context);
    const { css: source, classes } = await processStyles(text, { lang, firstLine, isModule: !!block.module }, context);
    if (block.module) {
      const name = block.module === true ? '$style' : block.module;
      styles.modules = { ...styles.modules, [name]: { ...styles.modules?.[name], ...classes } };
    }
    const { code, errors } = compiler.compileStyle({
      source,
      filename: context.path,
      id: `data-v-${id}`,
      scoped: block.scoped,
      isProd,
    });
    if (errors.length) {
      const { reason, message, line = 1 } = errors[0] as Error & { reason?: string; line?: number };
      const place = { file: context.path, line: firstLine + line - 1 };
      throw new ProjectError(reason ?? message, { title: 'CSSSyntaxError', place });
    }
    styles.sheets.push(code);
  }
  return styles;
}

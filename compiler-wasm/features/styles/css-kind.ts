import type { Compile } from '../../core/site/feature.ts';
import { styleLanguage } from './languages.ts';
import { processStyles } from './process-css.ts';
import { styleModule } from './style-module.ts';

const quote = JSON.stringify;

function exportClasses(classes: Record<string, string>): string {
  const named = Object.keys(classes)
    .filter((name) => /^[a-z_$][\w$]*$/i.test(name) && name !== 'default')
    .map((name, index) => `const c${index} = ${quote(classes[name])}; export { c${index} as ${name} };`);
  return `export default ${quote(classes)}; ${named.join(' ')}`;
}

export const compile: Compile = async (context) => {
  const { path, query, site } = context;
  const isModule = /\.module\.\w+$/.test(path) && site.settings.config.vite.css?.modules !== false;
  const { css, classes } = await processStyles(
    context.text(),
    { lang: styleLanguage(path) ?? styleLanguage(context.id) ?? 'css', isModule },
    context,
  );
  if (query.has('inline')) return { code: `export default ${quote(await context.applyPlugins(css, 'css'))};` };
  return styleModule(css, context, classes && exportClasses(classes));
};

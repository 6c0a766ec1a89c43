// The PostCSS pass, with plugins in Vite's order: modules, imports, the project's own, and then URLs.
import postcss, { type AcceptedPlugin, type Declaration, type Message, type Plugin } from 'postcss';
import postcssImport from 'postcss-import';
import type { FileSystem } from '../../core/files/file-system.ts';
import { ProjectError, placeOf, type Place } from '../../core/problems/project-error.ts';
import type { LoadContext } from '../../core/site/feature.ts';
import { isPlainCss, styleLanguage } from './languages.ts';
import { locateImport } from './locate.ts';
import type { PostcssConfig } from './postcss-config.ts';
import { preprocess } from './preprocess.ts';
import { replaceUrls, servedUrl, warnOfMissingFile } from './urls.ts';

const inlineImports = (context: LoadContext) =>
  postcssImport({
    // The package's types lack this option.
    ...{ warnOnEmpty: false },
    resolve: (specifier: string, _folder: string, _options: unknown, rule?: postcss.AtRule) =>
      locateImport(specifier, rule?.source?.input.file ?? context.path, context),
    load(path) {
      const lang = styleLanguage(path) ?? 'css';
      const text = context.text(path);
      return isPlainCss(lang) ? text : preprocess(text, lang, { ...context, path });
    },
  });

const linkUrls = (context: LoadContext): Plugin => ({
  postcssPlugin: 'link-urls',
  async OnceExit(root) {
    const declarations: Declaration[] = [];
    root.walkDecls(
      (declaration) => void (/url\(|image-set\(/i.test(declaration.value) && declarations.push(declaration)),
    );
    for (const declaration of declarations) {
      const importer = declaration.source?.input.file ?? context.path;
      declaration.value = await replaceUrls(
        declaration.value,
        async (url) => (await servedUrl(url, importer, context)) ?? warnOfMissingFile(url, importer, context),
      );
    }
  },
});

/**
 * After Sass or Less, the CSS's line numbers do not match the file's, so the place is found by searching for the line's
 * text.
 */
function placeIn(
  files: FileSystem,
  file: string,
  { line, column, css }: { line?: number; column?: number; css?: string },
): Place {
  const written = files.text(file);
  const text = line ? css?.split('\n')[line - 1]?.trim() : undefined;
  if (!text || written?.split('\n')[line! - 1]?.includes(text)) return { file, line, column };
  return placeOf(file, written, text);
}

function actOn(message: Message, context: LoadContext): void {
  if (message.type === 'dependency') context.watch(message.file as string);
  if (message.type === 'dir-dependency') context.watch(({ path }) => path.startsWith(`${message.dir}/`));
  if (message.type !== 'warning') return;
  const { text, line, column, node } = message as postcss.Warning;
  const input = node?.source?.input;
  context.warn(text, {
    place: placeIn(context.site.files, input?.file ?? context.path, { line, column, css: input?.css }),
  });
}

export async function runPostcss(
  css: string,
  { config, isModule }: { config?: PostcssConfig; isModule?: boolean },
  context: LoadContext,
): Promise<{ css: string; classes?: Record<string, string> }> {
  const { plugins: own = [], options } = config ?? {};
  let classes: Record<string, string> | undefined;
  const plugins: AcceptedPlugin[] = [inlineImports(context), ...own, linkUrls(context)];
  if (isModule) plugins.unshift((await import('./css-modules.ts')).cssModules(context, (found) => (classes = found)));
  const run = async () =>
    postcss(plugins).process(css, { ...options, from: context.path, to: context.path, map: false });
  const hasTailwind3 = own.some((plugin) => 'postcssPlugin' in plugin && plugin.postcssPlugin === 'tailwindcss');
  try {
    const result = await (hasTailwind3
      ? (await import('./tailwind/version-3.ts')).withTailwindConfigs(run, context)
      : run());
    for (const message of result.messages) actOn(message, context);
    return { css: result.css, classes };
  } catch (error) {
    if ((error as Error)?.name !== 'CssSyntaxError') throw error;
    const { reason, file = context.path, line, column, source } = error as postcss.CssSyntaxError;
    throw new ProjectError(reason, {
      title: 'CSSSyntaxError',
      place: placeIn(context.site.files, file, { line, column, css: source }),
    });
  }
}

import { ProjectError, placeOf } from '../../core/problems/project-error.ts';
import type { Awaitable, LoadContext } from '../../core/site/feature.ts';
import type { Preprocessor } from './languages.ts';

type AdditionalData = string | ((source: string, file: string) => Awaitable<string | { content: string }>);

const PREPROCESSORS: Record<string, () => Promise<Preprocessor>> = {
  scss: async () => (await import('./sass.ts')).sassWith('scss'),
  sass: async () => (await import('./sass.ts')).sassWith('indented'),
  less: async () => (await import('./less.ts')).compileLess,
};

async function withAdditionalData(text: string, data: AdditionalData, lang: string, file: string): Promise<string> {
  if (typeof data === 'string') return data + (data && lang === 'sass' ? '\n' : '') + text;
  const result = await data(text, file);
  return typeof result === 'string' ? result : result.content;
}

/** Compiles Sass or Less to CSS. */
export async function preprocess(text: string, lang: string, context: LoadContext): Promise<string> {
  const { path, site } = context;
  if (!Object.hasOwn(PREPROCESSORS, lang)) {
    throw new ProjectError(`Styles in "${lang}" cannot be compiled here.`, {
      place: placeOf(path, site.files.text(path), new RegExp(`lang=["']?${lang.replace(/\W/g, '.')}`)),
      hint: 'These can: css, scss, sass and less.',
    });
  }
  const { additionalData = '', ...options } = Object(site.settings.config.vite.css?.preprocessorOptions)[lang] ?? {};
  const source = await withAdditionalData(text, additionalData, lang, path);

  // The file itself does not have the lines that `additionalData` put in front of it.
  const added = source.slice(0, Math.max(0, source.lastIndexOf(text))).split('\n');
  const asWritten = (details: ProjectError['details'] = {}) => {
    if (details.place?.file !== path || !details.place.line) return details;
    const line = details.place.line - (added.length - 1);
    const column = (details.place.column ?? 1) - (line === 1 ? added.at(-1)!.length : 0);
    return { ...details, place: line > 0 && column > 0 ? { file: path, line, column } : { file: path } };
  };
  const warn: LoadContext['warn'] = (message, details) => context.warn(message, asWritten(details));
  try {
    const preprocessor = await PREPROCESSORS[lang]();
    return await preprocessor(source, options, { ...context, warn });
  } catch (error) {
    if (error instanceof ProjectError) error.details = asWritten(error.details);
    throw error;
  }
}

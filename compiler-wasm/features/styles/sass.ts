import { basename, dirname, extname, join, resolve } from 'pathe';
import type { Importer, SourceSpan, StringOptions, Syntax } from 'sass';
import { ROOT, isPackagePath, pathToUrl, urlToPath } from '../../core/files/paths.ts';
import { ProjectError, type Place } from '../../core/problems/project-error.ts';
import type { LoadContext } from '../../core/site/feature.ts';
import { loadSass } from './compilers.ts';
import { firstFile, locate, type Search } from './locate.ts';
import type { Preprocessor } from './languages.ts';
import { withOwnUrls } from './urls.ts';

const SYNTAXES: Record<string, Syntax> = { '.scss': 'scss', '.sass': 'indented', '.css': 'css' };

const SASS: Search = {
  conditions: ['sass', 'style'],
  spellings(path) {
    const ends = Object.keys(SYNTAXES);
    const files =
      extname(path) in SYNTAXES ? [path] : [path, `${path}/index`].flatMap((stem) => ends.map((end) => stem + end));
    return files.flatMap((file) => [file, join(dirname(file), `_${basename(file)}`)]);
  },
};

function projectImporter(loadPaths: string[], context: LoadContext): Importer<'async'> {
  return {
    nonCanonicalScheme: 'pkg',
    async canonicalize(url, { containingUrl }) {
      const among = (paths: string[]) => firstFile(paths.flatMap(SASS.spellings), context);
      const specifier = decodeURI(url.replace(/^pkg:/, ''));
      const importer = containingUrl?.protocol === 'file:' ? urlToPath(containingUrl) : context.path;
      const file = url.startsWith('file:')
        ? among([urlToPath(url)])
        : (among(loadPaths.map((folder) => resolve(ROOT, folder, specifier))) ??
          (await locate(specifier, importer, SASS, context)));
      return file ? pathToUrl(file) : null;
    },
    async load(url) {
      const path = urlToPath(url);
      return { contents: await withOwnUrls(context.text(path), path, context), syntax: SYNTAXES[extname(path)] };
    },
  };
}

const placeOfSpan = ({ url, start }: SourceSpan, context: LoadContext): Place => ({
  file: url?.protocol === 'file:' ? urlToPath(url) : context.path,
  line: start.line + 1,
  column: start.column + 1,
});

/** `@warn` has no span, only a trace whose first line gives its position. */
function placeOfTrace(stack: string, context: LoadContext): Place {
  const [, url, line, column] = /^(file:\S+) (\d+):(\d+)/.exec(stack) ?? [];
  return url ? { file: urlToPath(url), line: Number(line), column: Number(column) } : { file: context.path };
}

export const sassWith =
  (syntax: Syntax): Preprocessor =>
  async (text, given, context) => {
    const { Exception, compileStringAsync } = await loadSass(context);
    const { loadPaths = [], importers = [], ...options } = given as StringOptions<'async'>;
    // Sass would swallow what an importer throws, such as a package's failed download.
    let importFailure: unknown;
    const own = projectImporter(loadPaths, context);
    const importer: Importer<'async'> = {
      ...own,
      canonicalize: (...args) =>
        Promise.resolve(own.canonicalize(...args)).catch((error) => ((importFailure = error), null)),
    };
    try {
      const { css } = await compileStringAsync(text, {
        logger: {
          warn(message, { span, stack = '', deprecation }) {
            const place = span ? placeOfSpan(span, context) : placeOfTrace(stack, context);
            // Skip deprecations in packages, which the user cannot fix.
            if (!(deprecation && isPackagePath(place.file))) context.warn(message, { title: 'Sass', place });
          },
          debug: (message) => console.debug(message),
        },
        // The byte order mark or `@charset` would end up inside a `<style>`.
        charset: false,
        ...options,
        syntax,
        url: pathToUrl(context.path),
        importer,
        importers: [...importers, importer],
      });
      return css;
    } catch (error) {
      if (!(error instanceof Exception)) throw error;
      const details = importFailure instanceof ProjectError ? importFailure.details : {};
      throw new ProjectError((importFailure as Error | undefined)?.message ?? error.sassMessage, {
        title: 'SassError',
        ...details,
        place: placeOfSpan(error.span, context),
      });
    }
  };

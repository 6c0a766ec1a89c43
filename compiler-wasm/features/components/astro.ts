import type { CompileOptions, CompileResult } from '@astrojs/compiler-binding';
import { splitFrontmatter } from '../../../protocol/frontmatter.ts';
import { getFileInfo } from '../../astro/file-url.ts';
import { ROOT } from '../../core/files/paths.ts';
import type { Compiled } from '../../core/graph/module.ts';
import { lineBreaksOf } from '../../core/graph/syntax.ts';
import { ProjectError, placeAt } from '../../core/problems/project-error.ts';
import type { Compile, LoadContext } from '../../core/site/feature.ts';
import { linkIslands } from './islands.ts';
import { processCss } from '../styles/process-css.ts';

const quote = JSON.stringify;

export const partKey = (type: string | null, index: number | string | null): string => `${type}:${index}`;

function compilerOptions({ site, path }: LoadContext): CompileOptions {
  const { compressHTML, scopedStyleStrategy, site: siteUrl } = site.settings.config;
  return {
    filename: path,
    normalizedFilename: path.startsWith(ROOT) ? path.slice(ROOT.length) : path,
    sourcemap: 'external',
    internalURL: 'astro/compiler-runtime',
    transitionsAnimationURL: 'astro/components/viewtransitions.css',
    astroGlobalArgs: quote(siteUrl),
    compact: compressHTML === 'jsx' ? 'jsx' : compressHTML ? 'html' : 'none',
    scopedStyleStrategy,
    resultScopedSlot: true,
    resolvePathProvided: true,
  } as CompileOptions;
}

/**
 * Returns the line breaks before a block, so that the block's lines can keep the numbers that they have in the file.
 */
const breaksBefore = (source: string, block: string) =>
  lineBreaksOf(source.slice(0, Math.max(0, source.indexOf(block))));

/** Comments come first in this pattern, so that a `<script>` inside a comment is skipped. */
const SCRIPT_BLOCK = /<!--[^]*?-->|\{\/\*[^]*?\*\/\}|<script\s[^>]*\/>|<script(\s[^>]*)?>([^]*?)<\/script/g;

/**
 * The compiler reprints each script without a source map. Taking the text from the file keeps its line numbers right.
 */
function scriptTexts(source: string, scripts: CompileResult['scripts']): string[] {
  if (!scripts.length) return [];
  const bodyStart = splitFrontmatter(source)?.end ?? 0;
  const written = [...source.slice(bodyStart).matchAll(SCRIPT_BLOCK)].filter(
    ([, attributes, code]) => code !== undefined && !attributes?.trim(),
  );
  const isAllFound = written.length === scripts.filter(({ src }) => !src).length;
  return scripts.map(({ code = '', src }) => {
    if (src) return `import ${quote(src)};`;
    const block = isAllFound && written.shift();
    return block ? lineBreaksOf(source.slice(0, bodyStart + block.index)) + block[2] : code;
  });
}

function reportDiagnostics({ diagnostics, styleError }: CompileResult, source: string, context: LoadContext): void {
  for (const { severity, text, hint, labels } of diagnostics) {
    const place = labels.length
      ? { file: context.path, line: labels[0].line, column: labels[0].column + 1 }
      : undefined;
    if (severity === 'error') throw new ProjectError(text, { title: 'CompilerError', hint, place });
    if (severity === 'warning') context.warn(text, { hint: hint || undefined, place });
  }
  if (styleError.length)
    throw new ProjectError(styleError[0], {
      title: 'CSSSyntaxError',
      place: placeAt(context.path, source, source.indexOf('<style')),
    });
}

export const compile: Compile = async (context) => {
  if (context.side === 'browser') {
    return {
      code: `export default () => { throw new Error(${quote(`Astro components cannot be used in the browser. Tried to render "${context.path}".`)}); };`,
    };
  }
  const source = context.text();
  const { site, path } = context;
  const result = await site.release.compile(source, compilerOptions(context), (content, { lang = 'css' }) =>
    processCss(content, { lang, firstLine: breaksBefore(source, content).length + 1, isScopedLater: true }, context),
  );
  reportDiagnostics(result, source, context);
  const { code: linked, islands } = await linkIslands(result, context);
  const { code } = result.isTypeScript
    ? await (await import('../scripts/typescript.ts')).compileScript(site, linked, path)
    : { code: linked };
  const { fileId, fileUrl } = getFileInfo(site, path);
  const parts = new Map<string, Compiled>();
  result.css.forEach((css, index) => parts.set(partKey('style', index), { code: '', css }));
  scriptTexts(source, result.scripts).forEach((code, index) => parts.set(partKey('script', index), { code }));
  return {
    code: `${code}\nconst $$file = ${quote(fileId)}, $$url = ${quote(fileUrl)}; export { $$file as file, $$url as url };`,
    map: result.map,
    head: { containsHead: result.containsHead, propagates: result.propagation },
    islands,
    parts,
  };
};

import { LanguageDescription, LanguageSupport, StreamLanguage, type StreamParser } from '@codemirror/language';

const script = async (options: { typescript?: boolean; jsx?: boolean }) =>
  (await import('@codemirror/lang-javascript')).javascript(options);
const sass = async (indented: boolean) => (await import('@codemirror/lang-sass')).sass({ indented });
const stream = <State>(parser: StreamParser<State>) => new LanguageSupport(StreamLanguage.define(parser));

const mode = (extensions: string[], load: () => Promise<LanguageSupport>, filename?: RegExp) =>
  LanguageDescription.of({ name: extensions[0], alias: extensions, extensions, filename, load });

/** The extensions double as the names of Markdown's code fences. */
const modes: LanguageDescription[] = [
  mode(['astro'], async () => (await import('./astro/astro.ts')).astro(modes)),
  mode(['js', 'mjs', 'cjs', 'jsx', 'javascript'], () => script({ jsx: true })),
  mode(['ts', 'mts', 'cts', 'typescript'], () => script({ typescript: true })),
  mode(['tsx'], () => script({ typescript: true, jsx: true })),
  mode(['css', 'pcss', 'postcss'], async () => (await import('@codemirror/lang-css')).css()),
  mode(['scss'], () => sass(false)),
  mode(['sass'], () => sass(true)),
  mode(['json', 'webmanifest'], async () => (await import('@codemirror/lang-json')).json(), /(^|\/)\.prettierrc$/),
  mode(
    ['jsonc', 'json5'],
    async () => stream((await import('@codemirror/legacy-modes/mode/javascript')).json),
    /(^|\/)[jt]sconfig[^/]*\.json$/,
  ),
  mode(['md', 'markdown', 'mdown', 'mkdn', 'mkd', 'mdwn'], async () =>
    (await import('./markdown.ts')).markdownMode(modes),
  ),
  mode(['mdx'], async () => (await import('./mdx.ts')).mdx(modes)),
  mode(['yaml', 'yml'], async () => (await import('@codemirror/lang-yaml')).yaml()),
  mode(['toml'], async () => stream((await import('@codemirror/legacy-modes/mode/toml')).toml)),
  mode(['env', 'dotenv'], async () => stream((await import('./dotenv.ts')).dotenv), /(^|\/)\.env(\.(?!d\.ts$)[^/]*)?$/),
  mode(['html', 'htm'], async () => (await import('@codemirror/lang-html')).html({ selfClosingTags: true })),
  mode(['xml', 'svg', 'xsl', 'rss', 'atom'], async () => (await import('@codemirror/lang-xml')).xml()),
  mode(['vue'], async () => (await import('./vue.ts')).vueMode),
  mode(['svelte'], async () => (await import('@replit/codemirror-lang-svelte')).svelte()),
];

export const modeFor = (path: string): LanguageDescription | null =>
  LanguageDescription.matchFilename(modes, path.toLowerCase());

import { LanguageDescription, LanguageSupport, StreamLanguage } from '@codemirror/language';

const script = async (options: { typescript?: boolean; jsx?: boolean }) =>
  (await import('@codemirror/lang-javascript')).javascript(options);
const sass = async (indented: boolean) => (await import('@codemirror/lang-sass')).sass({ indented });

const mode = (extensions: string[], load: () => Promise<LanguageSupport>, filename?: RegExp) =>
  LanguageDescription.of({ name: extensions[0], alias: extensions, extensions, filename, load });

/** The extensions double as the names of Markdown's code fences. */
const modes: LanguageDescription[] = [
  mode(['astro', 'svelte'], async () => (await import('@codemirror/lang-html')).html({ selfClosingTags: true })),
  mode(['js', 'mjs', 'cjs', 'jsx', 'javascript'], () => script({ jsx: true })),
  mode(['ts', 'mts', 'cts', 'typescript'], () => script({ typescript: true })),
  mode(['tsx'], () => script({ typescript: true, jsx: true })),
  mode(['css', 'pcss', 'postcss'], async () => (await import('@codemirror/lang-css')).css()),
  mode(['scss'], () => sass(false)),
  mode(['sass'], () => sass(true)),
  mode(['json'], async () => (await import('@codemirror/lang-json')).json()),
  mode(['html', 'htm'], async () => (await import('@codemirror/lang-html')).html()),
  mode(['xml', 'svg', 'xsl', 'rss', 'atom'], async () => (await import('@codemirror/lang-xml')).xml()),
  mode(['yaml', 'yml'], async () => (await import('@codemirror/lang-yaml')).yaml()),
  mode(['vue'], async () => (await import('@codemirror/lang-vue')).vue()),
  mode(['toml'], async () => {
    return new LanguageSupport(StreamLanguage.define((await import('@codemirror/legacy-modes/mode/toml')).toml));
  }),
];

export const modeFor = (path: string): LanguageDescription | null =>
  LanguageDescription.matchFilename(modes, path.toLowerCase());

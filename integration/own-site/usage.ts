// Which files of a deployment an embed can do without. A file that no rule names is always shipped, so a new part of the
// engine costs room until it gets a rule, but never breaks an embed.
import type { Embed } from '../../markdown-plugin/find-embeds.ts';

/** An embed as one text for the rules to search: its release and engine, and its files with their paths in quotes. */
export function usageOf({ files, options: { astro, engine, layout } }: Embed): string {
  if (layout === 'code') return '';
  const texts = files.map(
    ({ content, options }) => `"./${options.file}"\n${typeof content === 'string' ? content : ''}`,
  );
  return [astro ? 'other-release' : '', engine === 'exact' ? 'exact-engine' : '', ...texts].join('\n');
}

export const usesExactEngine = (usage: string): boolean => /^exact-engine$/m.test(usage);

const anyOf = (...patterns: RegExp[]) => new RegExp(patterns.map(({ source }) => source).join('|'), 'im');

const CONFIG = /\b(astro|postcss|tailwind|svelte)\.config\.|\.postcssrc/;
const PACKAGE = /(\b(from|import|require)|@use|@plugin|@import)\s*\(?["'](?![./]|[@~#]\/|astro[:/"']|node:|https?:)/;
const OTHER_RELEASE = /^other-release$|["']astro["']\s*:|lock\.(json|yaml)"|\.lockb?"/;

/** A package or a config can use any of the engine's scripts. */
const ANY_SCRIPT = anyOf(CONFIG, PACKAGE, OTHER_RELEASE, /package\.json"/);

const KNOWN_IMPORT =
  /astro[:/"']|node:|[./]|@astrojs\/(mdx|node|sitemap|rss|preact|react|solid-js|svelte|vue|markdown-\w+)["'/]|@tailwindcss\//;

/** A config with a package that Orrery does not know, such as Starlight, can use any of its tools too. */
const ANY_TOOL = new RegExp(
  String.raw`^"\./astro\.config\.\w+"$(?:(?!^"\./)[^])*?\bfrom\s*["'](?!${KNOWN_IMPORT.source})`,
  'm',
);

const MARKDOWN = /\.(mdx?|markdown|mdown|mkdn?|mdwn)\b|renderMarkdown|@astrojs\/(markdown|mdx)/;
const HIGHLIGHTING = anyOf(MARKDOWN, /astro[:/]components|shiki|prism/);
const IMAGES = /astro[:/]assets|\.(png|jpe?g|webp|avif|gif|tiff?)["')?\s]|\bsharp\b|\/_image/;
const IMAGE_SERVICE = /astro[:/]assets|\bsharp\b|\/_image|!\[/;
const FRAMEWORKS = /\.([jt]sx|vue|svelte)\b|client:/;
const SASS = /\bs[ac]ss\b/;
const LESS = /\.less\b|lang=["']?less/;
const BUILT_INS = /node:|\brequire\(/;

/** Scripts, by their names without the hash, that only a project which matches the pattern or `ANY_SCRIPT` loads. */
const SCRIPTS: [names: string, wantedBy?: RegExp][] = [
  ['chooser downloads apply-patches pnpm yarn posix wasm-addon'],
  ['adapters cloudflare netlify plugins http-messages sitemap integrations pagefind built-server'],
  ['plugin colors default-theme flatten-color-palette index.css theme.css preflight.css utilities.css generate'],
  ['config-module version-3 postcss-config postcss-load-config svelte-preprocess memory-provider'],
  ['fs-lite.mjs lru-cache.mjs null.mjs sharp resvg esbuild lightningcss rollup-parse no-twin'],
  ['postcss css-modules', /\.module\.|@import|postcss|\.(pcss|s[ac]ss|less)\b|lang=/],
  ['sass', SASS],
  ['less', LESS],
  ['addon satteri remark markdown-kind mdx-kind adapt-mdx mdx-integration container-renderer', MARKDOWN],
  ['highlighter shiki oniguruma Prism.astro', HIGHLIGHTING],
  ['content entry-type-kind', /astro:content|astro\/loaders|\bcontent[./]/],
  [
    'images image-endpoint.ts image-service remoteProbe.js ResponsiveImage.astro ResponsivePicture.astro',
    anyOf(IMAGES, MARKDOWN, /\.svg|astro:content|astro[:/]components/),
  ],
  ['pipeline facts services codecs gif png svg sharp-for-astro', IMAGE_SERVICE],
  ['jsx svelte svelte-module svelte-setup vue own-renderers add-refresh', FRAMEWORKS],
  ['fs assert path util stream timers readline system async-hooks console os crypto', BUILT_INS],
  ['diagnostics-channel events process punycode querystring string_decoder v8 vm zlib brotli module', BUILT_INS],
];

/** Large files, by the start of their paths below `__orrery/`, that need a match of the pattern or of `ANY_TOOL`. */
const TOOLS: [path: RegExp, wantedBy: RegExp][] = [
  [/^assets\/lightningcss_/, /lightningcss/],
  [
    /^assets\/esbuild.*\.wasm/,
    /esbuild|vitePreprocess|transformWith|useDefineForClassFields|\bnamespace\s+[\w.]+\s*\{|\baccessor\s|(^|\bexport|[(,])\s*@(?!(media|import|use|layer|keyframes|font|supports|container|apply|theme|mixin|include|property|scope|plugin|tailwind)\b)[\w.]+[\s(]/m,
  ],
  [/^assets\/satteri_/, MARKDOWN],
  [/^assets\/onig/, HIGHLIGHTING],
  [/^assets\/avif_/, /avif/i],
  [/^assets\/(mozjpeg|webp)_/, IMAGE_SERVICE],
  [/^assets\/(index_bg|DejaVu)/, /resvg|\bsharp\b|^(?=[^]*astro[:/]assets)[^]*\.svg\b/],
  [/^assets\/brotli_/, /brotli/i],
  [/^libraries\/sass/, SASS],
  [/^libraries\/less/, LESS],
  [/^libraries\/svgo/, /svgo|svgOptimizer/],
  [/^grammars\/prismjs/, /prism/i],
];

/** The words in a shipped package's name that a project must have too. */
const SHIPPED_WORDS = /preact|react|solid|svelte|vue|\blit\b|nanostores/g;

const hasWord = (usage: string, word: string) =>
  new RegExp(`(?<![a-z\\d])${word.replace(/\W/g, '\\$&')}(?![a-z\\d])`, 'i').test(usage);

/** Whether an embed may load a file that something asks for only on demand. `file` is relative to `__orrery/`. */
export function mayLoad(usage: string, file: string): boolean {
  const name = file.replace(/^.*\/|(-[\w-]{8}(?=\.\w+$))?\.\w+$/g, '');
  const tool = TOOLS.find(([path]) => path.test(file));
  if (tool) return tool[1].test(usage) || ANY_TOOL.test(usage);
  if (file.startsWith('grammars/')) {
    const grammar = file.replace(/^.*\/|\.js$/g, '');
    // Astro's default theme is not named by a project.
    const isNamed = grammar === 'github-dark' || hasWord(usage, grammar);
    return isNamed && (HIGHLIGHTING.test(usage) || ANY_SCRIPT.test(usage));
  }
  const rule = SCRIPTS.find(([names]) => file.startsWith('assets/') && names.split(' ').includes(name));
  return !rule || ANY_SCRIPT.test(usage) || Boolean(rule[1]?.test(usage));
}

/** Whether an embed may use a shipped package, a compiler or a pack of types, given its name. */
export function mayImport(usage: string, name: string): boolean {
  if (name === 'babel') return ['solid', 'vue'].some((word) => hasWord(usage, word));
  if (name === 'integrations') return usage.includes('@astrojs/');
  return (name.match(SHIPPED_WORDS) ?? []).every((word) => hasWord(usage, word));
}

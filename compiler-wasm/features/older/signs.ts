// Cheap tests of a file's text. They only decide what is worth parsing: uses are found in the syntax tree.

export const isSourceFile = (path: string): boolean =>
  /\.(astro|m?[jt]s)$/.test(path) && !/^public\/|node_modules\//.test(path);

export const ASTRO_CONFIG = /^astro\.config\.m?[jt]s$/;
export const CONTENT_CONFIG = /\/content\.config\.m?[jt]s$/;

const SIGNS: [path: RegExp, text: RegExp][] = [
  [/\.astro$/, /Astro\W{1,3}(glob|config)\b|fetchContent|createCollection|export\s+let\s|client:only=\W+server/],
  [
    /\.astro$/,
    /\.canonicalURL|\b(canonicalURL|glob|config)\b[^=;]{0,200}\}\s*=\s*(Astro\b(?!\.props)|req)|\breq\w*\??\.params|\}\s*=\s*Astro\.request/,
  ],
  [
    /\.astro$/,
    /\bastro\??\.(headers|source|html)\b|content\??\.astro\b(?!['"])|\bastro\b[^=;'"]{0,200}\}\s*=\s*(content|Astro)/,
  ],
  [
    /./,
    /ViewTransitions\b|getEntryBySlug|getDataEntryById|createContext[^]*astro:middleware|astro:middleware[^]*createContext|trySerializeLocals/,
  ],
  [
    /\/pages\/.*s$/,
    /export\s+(async\s+)?(function|const|let|var)\s+(get|post|put|patch|del|head|options|all)\b|export\s*\{[^}]*\b(get|post|put|patch|del|delete|head|options|all)\b/,
  ],
  [/\/pages\/.*s$/, /(return|=>|[?:=])[\s(]*\{([^{}]*,)?\s*['"]?body['"]?\s*[:,}]/],
  [
    ASTRO_CONFIG,
    /hybrid|buildOptions|experimental[^]*\b(middleware|viewTransitions|assets|redirects|content(Collections|Layer)|serverIslands|actions)\b/,
  ],
  [/\/content\/config\.m?[jt]s$/, /collections/],
  [/\/middleware(\/index)?\.m?[jt]s$/, /^(?![^]*onRequest)[^]*export/],
];

const ENTRY_FIELD =
  /(?<!data|params|heading|frontmatter|\?|\.)\??\.slug\b|\.render\(\)|\{[^{}]*\bslug\b[^{}]*\}\s*(\)\s*=>|=(?!\s*Astro\.params))/;

const count = (text: string, pattern: RegExp) => text.match(pattern)?.length ?? 0;

export const mayBeOlder = (path: string, text: string): boolean =>
  SIGNS.some(([where, what]) => where.test(path) && what.test(text)) ||
  (text.includes('astro:content') && ENTRY_FIELD.test(text)) ||
  (CONTENT_CONFIG.test(path) && count(text, /defineCollection\s*\(/g) > count(text, /\bloader\s*[:,(]/g));

/** Matches the errors that the snippets in `mistakes.ts` can cause. */
export const MAY_BE_MISTAKE = /is not a function|Could not import|collection schema|client:only|Unable to render/;

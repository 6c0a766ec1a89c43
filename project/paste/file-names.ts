// Recognises a file's name in the places where authors write one.

const ENDING =
  /\.(astro|[cm]?[jt]sx?|vue|svelte|mdx?|mdoc|html?|svg|xml|p?css|s[ac]ss|less|styl|json[c5]?|ya?ml|toml|txt|csv|g(raph)?ql|webmanifest)$/;
const DOT_FILE = /(^|\/)\.(env(\.[\w.]+)?|npmrc|gitignore|prettierrc|nvmrc)$/;
const PATH = /^[\p{L}\p{N}_@$+~./[\]()-]{1,300}$/u;
/** These read like files, but are the names of products. */
const PRODUCT = /^((node|next|nuxt|vue|react|solid|alpine|three|express|chart)\.js|www\..*)$/i;

/** Gives the text as a path, if all of it is one. */
export function asFileName(text: string): string | undefined {
  const name = text
    .trim()
    .replaceAll('\\', '/')
    .replace(/^\.?\//, '')
    .replace(/^[@~]\//, 'src/');
  const isFile = DOT_FILE.test(name) || (ENDING.test(name) && !/^\.\w+$/.test(name) && !PRODUCT.test(name));
  return isFile && PATH.test(name) ? name : undefined;
}

/** Reads a label such as `src/a.astro`, `File: src/a.astro`, `2. src/a.astro:` or `src/a.astro (new)`. */
export const nameInLabel = (label: string): string | undefined =>
  label.length > 400
    ? undefined
    : asFileName(
        label
          .trim()
          .replace(
            /^(\d+[.)]\s+|\p{Extended_Pictographic}\ufe0f?\s*)?((file ?(name|path)?|path)\s*:\s*|file\s+)?/iu,
            '',
          )
          .replace(/(\s\([^()]*\))?:?$/, '')
          .replace(/^(\*\*|`)(.*)\1$/, '$2'),
      );

const HEADINGS = [
  /^\/\/+(.*)$/,
  /^<!--(.*)-->$/,
  /^\{?\/\*+(.*?)\*+\/\}?$/,
  /^#+ (.*)$/,
  /^(?:-{2,}|={2,}>?) (.*) (?:-{2,}|<?={2,})$/,
];

/** Reads a line that is only a comment or a heading with a file's name, such as `// src/a.ts`. */
export function nameInHeading(line: string): string | undefined {
  if (line.length > 400) return;
  const label = HEADINGS.map((pattern) => pattern.exec(line.trimEnd())?.[1]).find(Boolean);
  return label && nameInLabel(label);
}

/** Reads a line that is only a path, as a label is once an article has been copied from the page that shows it. */
export function nameOnItsOwn(line: string): string | undefined {
  const name = /^\S/.test(line) ? nameInLabel(line) : undefined;
  return name && /^(src\/|public\/|(package|tsconfig)\.json$|\w+\.config\.\w+$)|\.astro$/.test(name) ? name : undefined;
}

/** Reads a fence's info string: `astro title="src/a.astro"`, `astro:src/a.astro`, `js [a.js]` or just the name. */
export function nameInInfo(info: string): string | undefined {
  const [, , quoted, plain] =
    /(?:^|[\s{,:])(?:title|file|filename|name|path)=(?:(["'])(.*?)\1|([^\s}]+))/.exec(info) ?? [];
  // Within quotes, a name may have spaces.
  if (quoted?.includes('/') && !/^[^/]* /.test(quoted) && asFileName(quoted.replaceAll(' ', '_')))
    return quoted.replace(/^\.?\//, '');
  if (quoted ?? plain) return nameInLabel(quoted ?? plain);
  // Other quoted words are text to highlight.
  const words = info.replace(/(["']).*?\1/g, '').split(/\s+/);
  return words.map((word) => asFileName(word.replace(/^\w*:/, '').replace(/^\[(.*)\]$/, '$1'))).find(Boolean);
}

/** The specifiers that resolve to a twin, whatever version is asked for. */
export const TWIN_SPECIFIERS = [
  'sharp',
  '@resvg/resvg-js',
  'esbuild',
  'lightningcss',
  'pagefind',
  'rollup/parseAst',
] as const;

export const hasTwin = (specifier: string): boolean => (TWIN_SPECIFIERS as readonly string[]).includes(specifier);

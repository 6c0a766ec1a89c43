// Vite's helpers that compile code. esbuild does the work of Oxc too.
import type { Loader, TransformOptions } from 'esbuild-wasm';
import type { Site } from '../../core/site/site.ts';

interface OxcOptions {
  lang?: Loader;
  target?: string | string[];
  define?: Record<string, string>;
  jsx?: 'preserve' | { runtime?: string; importSource?: string; pragma?: string; pragmaFrag?: string };
}

function jsxOptions(jsx: OxcOptions['jsx'] = {}): TransformOptions {
  if (jsx === 'preserve') return { jsx };
  if (jsx.runtime === 'classic') return { jsx: 'transform', jsxFactory: jsx.pragma, jsxFragment: jsx.pragmaFrag };
  return { jsx: 'automatic', jsxImportSource: jsx.importSource };
}

export function transformHelpers({ tools, reporter }: Site) {
  async function transformWithEsbuild(code: string, file: string, options: TransformOptions = {}) {
    const loader = options.loader ?? ((/\.[cm]?([jt]sx?|css|json)($|\?)/.exec(file)?.[1] ?? 'js') as Loader);
    const result = await reporter.withTool(async () =>
      (await tools.loadEsbuild()).transform(code, { sourcemap: true, sourcefile: file, ...options, loader }),
    );
    return { ...result, map: result.map ? JSON.parse(result.map) : { mappings: '' } };
  }
  return {
    transformWithEsbuild,
    transformWithOxc: (code: string, file: string, { lang, target, define, jsx }: OxcOptions = {}) =>
      transformWithEsbuild(code, file, { loader: lang, target, define, ...jsxOptions(jsx) }),
    minify: async (file: string, code: string) => ({
      ...(await transformWithEsbuild(code, file, { minify: true })),
      errors: [],
    }),
  };
}

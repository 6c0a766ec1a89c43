import ts from 'typescript';
import { ASTRO_VERSION } from '../../../protocol/sandbox.ts';
import { JSX_FRAMEWORKS } from './framework-units.ts';

export interface Settings {
  options: ts.CompilerOptions;
  /** The JSX framework of a file that shows no sign of one. */
  jsxFramework?: string;
  dependencies: Record<string, unknown>;
  /** Whether `package.json` asks for an earlier major version than the bundled one. */
  olderAstro: boolean;
}

type Read = (name: string) => string | undefined;

function readJson(read: Read, name: string) {
  const text = read(name);
  return text === undefined ? undefined : ts.parseConfigFileTextToJson(name, text).config;
}

/** Reads `tsconfig.json` and `package.json`. Whatever is missing or broken in them falls back to Astro's base. */
export function readSettings(read: Read): Settings {
  const host: ts.ParseConfigHost = {
    useCaseSensitiveFileNames: true,
    readDirectory: () => [],
    readFile: read,
    fileExists: (name) => read(name) !== undefined,
  };
  const config = readJson(read, '/tsconfig.json') ?? readJson(read, '/jsconfig.json') ?? {};
  const { options } = ts.parseJsonConfigFileContent(config, host, '/', undefined, '/tsconfig.json');
  const manifest = readJson(read, '/package.json');
  const dependencies = { ...manifest?.devDependencies, ...manifest?.dependencies };
  return {
    dependencies,
    olderAstro: Number(/^[~^=]?(\d+)/.exec(dependencies.astro)?.[1]) < parseInt(ASTRO_VERSION),
    jsxFramework: options.jsxImportSource ?? JSX_FRAMEWORKS.findLast((name) => name in dependencies),
    options: {
      strict: false,
      allowJs: true,
      ...options,
      // These say how Astro runs the code and which types are bundled, whatever the project claims.
      target: ts.ScriptTarget.ESNext,
      module: ts.ModuleKind.ESNext,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      jsx: ts.JsxEmit.Preserve,
      jsxImportSource: undefined,
      lib: undefined,
      types: [],
      allowImportingTsExtensions: true,
      resolveJsonModule: true,
      skipLibCheck: true,
      noEmit: true,
    },
  };
}

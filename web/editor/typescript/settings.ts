import picomatch from 'picomatch/posix.js';
import ts from 'typescript';
import { ASTRO_VERSION } from '../../../protocol/sandbox.ts';
import { JSX_FRAMEWORKS } from './framework-units.ts';
import { packWith } from './package-wishes.ts';

export interface Settings {
  options: ts.CompilerOptions;
  /** The JSX framework of a file that shows no sign of one. */
  jsxFramework?: string;
  dependencies: Record<string, unknown>;
  /** Whether `package.json` asks for an earlier major version than the bundled one. */
  olderAstro: boolean;
  /** Whether `include`, `exclude` and `files` make a file part of the project. */
  includes(name: string): boolean;
}

type Read = (name: string) => string | undefined;

function readJson(read: Read, name: string) {
  const text = read(name);
  return text === undefined ? undefined : ts.parseConfigFileTextToJson(name, text).config;
}

/** A pattern of `tsconfig.json` may name a folder, and then stands for all that is in it. */
function matcher(patterns: readonly string[]): (name: string) => boolean {
  const globs = patterns.map((pattern) => pattern.replace(/^\.?\/+|\/$/g, '').replace(/^\.?$/, '**'));
  const matches = picomatch(
    globs.flatMap((glob) => [glob, `${glob}/**`]),
    { nobracket: true, nobrace: true, noextglob: true },
  );
  return (name) => matches(name.slice(1));
}

/** Like TypeScript 5, which most projects were written for, this takes in every `@types` package unless told not to. */
function globalTypes(asked: string[] = ['*'], dependencies: object): string[] {
  const listed = Object.keys(dependencies).flatMap((name) => /^@types\/(.+)/.exec(name)?.[1] ?? []);
  return asked.flatMap((name) => (name === '*' ? listed.filter((other) => !packWith(other)) : name));
}

/** Reads `tsconfig.json` and `package.json`. Whatever is missing or broken in them falls back to Astro's base. */
export function readSettings(read: Read): Settings {
  let isIncluded = (_name: string) => false;
  const host: ts.ParseConfigHost = {
    useCaseSensitiveFileNames: true,
    readDirectory(_root, _extensions, exclude = [], include) {
      const [isIn, isOut] = [matcher(include), matcher(exclude)];
      isIncluded = (name) => isIn(name) && !isOut(name);
      return [];
    },
    readFile: read,
    fileExists: (name) => read(name) !== undefined,
  };
  const config = readJson(read, '/tsconfig.json') ?? readJson(read, '/jsconfig.json') ?? {};
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, host, '/', undefined, '/tsconfig.json');
  const manifest = readJson(read, '/package.json');
  const dependencies = { ...manifest?.devDependencies, ...manifest?.dependencies };
  return {
    dependencies,
    includes: (name) => fileNames.includes(name) || isIncluded(name),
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
      types: globalTypes(options.types, dependencies),
      allowImportingTsExtensions: true,
      resolveJsonModule: true,
      skipLibCheck: true,
      noEmit: true,
    },
  };
}

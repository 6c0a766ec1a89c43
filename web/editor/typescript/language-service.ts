import ts from 'typescript';
import { typesPackageOf } from '../../../protocol/declarations.ts';
import { SECOND_ROOT } from './library.ts';
import { packageOf } from './package-wishes.ts';
import type { TypedProject } from './typed-project.ts';

type Resolvers = Pick<ts.LanguageServiceHost, 'resolveModuleNameLiterals' | 'resolveTypeReferenceDirectiveReferences'>;

/** Resolves imports as TypeScript does, but notes the packages, and prefers an installed one to a bundled one. */
function resolvers({ library, wishes }: TypedProject, host: ts.ModuleResolutionHost): Resolvers {
  const caches = new WeakMap<ts.CompilerOptions, ts.ModuleResolutionCache>();

  function resolveModule(specifier: string, importer: string, options: ts.CompilerOptions, mode: ts.ResolutionMode) {
    if (!caches.has(options))
      caches.set(
        options,
        ts.createModuleResolutionCache('/', (name) => name, options),
      );
    const from = (file: string) =>
      ts.resolveModuleName(specifier, file, options, host, caches.get(options), undefined, mode);
    const result = from(importer);
    const found = result.resolvedModule?.resolvedFileName;
    wishes.note(specifier, importer, !!found);
    const name = packageOf(specifier);
    const mayHaveTwo = name && !library.isBundled(importer) && (!found || library.isBundled(found));
    return mayHaveTwo && [name, typesPackageOf(name)].some((one) => library.hasTwo(one))
      ? from(`${SECOND_ROOT}/index.ts`)
      : result;
  }

  return {
    resolveModuleNameLiterals: (literals, importer, _redirect, options, file) =>
      literals.map((literal) =>
        resolveModule(literal.text, importer, options, ts.getModeForUsageLocation(file, literal, options)),
      ),
    resolveTypeReferenceDirectiveReferences: (references, importer, _redirect, options) =>
      references.map((reference) => {
        const name = typeof reference === 'string' ? reference : reference.fileName;
        const result = ts.resolveTypeReferenceDirective(name, importer, options, host);
        wishes.note(name, importer, !!result.resolvedTypeReferenceDirective);
        return result;
      }),
  };
}

/** TypeScript's language service over a project's units. */
export function createLanguageService(project: TypedProject): ts.LanguageService {
  const { units } = project;
  let layoutVersion = -1;
  let folders = new Set<string>();
  let options: ts.CompilerOptions;

  const followLayout = () => {
    if (layoutVersion === project.layoutVersion) return;
    layoutVersion = project.layoutVersion;
    folders = new Set(['']);
    for (const name of units.keys()) {
      for (let end = name.indexOf('/', 1); end > 0; end = name.indexOf('/', end + 1)) folders.add(name.slice(0, end));
    }
    // TypeScript keeps what it has resolved, failures too, until an option that bears on resolution changes.
    const customConditions = [...(project.settings.options.customConditions ?? []), `layout-${layoutVersion}`];
    options = { ...project.settings.options, customConditions };
  };
  const childrenOf = (folder: string, names: Iterable<string>) => {
    const prefix = folder.replace(/\/?$/, '/');
    return [...names].filter((name) => name.startsWith(prefix) && !name.includes('/', prefix.length));
  };

  const host: ts.LanguageServiceHost = {
    getProjectVersion: () => String(project.version),
    getCompilationSettings: () => (followLayout(), options),
    getScriptFileNames: () => project.roots,
    getScriptVersion: (name) => String(units.get(name)?.version),
    getScriptSnapshot: (name) => (units.has(name) ? ts.ScriptSnapshot.fromString(units.get(name)!.text) : undefined),
    getCurrentDirectory: () => '/',
    getDefaultLibFileName: () => '/node_modules/typescript/lib/lib.esnext.full.d.ts',
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => '\n',
    readFile: (name) => units.get(name)?.text,
    fileExists: (name) => units.has(name),
    directoryExists: (name) => (followLayout(), folders.has(name.replace(/\/$/, ''))),
    getDirectories: (folder) => childrenOf(folder, folders).map((name) => name.slice(name.lastIndexOf('/') + 1)),
    readDirectory: (folder) =>
      childrenOf(folder, units.keys()).filter((name) => !/\.(astro\.\d+|mdx\.esm)\.\w+$/.test(name)),
  };
  return ts.createLanguageService({ ...host, ...resolvers(project, host as ts.ModuleResolutionHost) });
}

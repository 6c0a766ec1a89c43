import ts from 'typescript';
import { typesPackageOf } from '../../../protocol/declarations.ts';
import { SECOND_ROOT } from './library.ts';
import { packageOf } from './package-wishes.ts';
import type { TypedProject } from './typed-project.ts';

type Resolvers = Pick<ts.LanguageServiceHost, 'resolveModuleNameLiterals' | 'resolveTypeReferenceDirectiveReferences'>;

/** Resolves imports as TypeScript does, but notes the packages, and prefers an installed one to a bundled one. */
export function resolvers({ library, wishes }: TypedProject, host: ts.ModuleResolutionHost): Resolvers {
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

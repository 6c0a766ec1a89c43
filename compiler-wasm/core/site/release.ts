import type { CompileOptions, CompileResult } from '@astrojs/compiler-binding';
import type { ResolveRequest } from './feature.ts';

export type PreprocessStyle = (content: string, attributes: Record<string, string>) => Promise<string>;

export interface CompiledComponent extends CompileResult {
  /** Astro 6's compiler leaves the types in its output. */
  isTypeScript?: boolean;
}

export type CompileComponent = (
  source: string,
  options: CompileOptions,
  preprocess: PreprocessStyle,
) => Promise<CompiledComponent>;

/** The release of Astro that runs a site, as code outside the seam sees it. */
export interface Release {
  version: string;
  compile: CompileComponent;
  /** Set for every release but the bundled one. */
  downloaded?: {
    /** Resolves an import of one of the release's modules, or an import that one of them makes. */
    resolve(request: ResolveRequest): Promise<string | undefined>;
    /** Evaluates a module, such as `astro/middleware`, outside the site's graph. */
    import(specifier: string, importer?: string): Promise<object>;
  };
}

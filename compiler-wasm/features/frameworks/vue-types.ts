import { dirname, relative } from 'pathe';
import { ROOT } from '../../core/files/paths.ts';
import { findFile } from '../../core/graph/find-file.ts';
import { applyAlias } from '../../core/site/aliases.ts';
import type { LoadContext } from '../../core/site/feature.ts';

const TYPE_IMPORT = /(\b(?:import|export)\s+(?:type\b|\{)[^'";]*\bfrom\s*['"])([^.'"][^'"]*)/g;

/**
 * Returns a file's text with aliased imports made relative. Vue's compiler reads prop types from other files, but
 * without TypeScript it can follow only relative imports.
 */
export function withRelativeImports(path: string, { site, text }: LoadContext): string {
  return text(path).replace(TYPE_IMPORT, (whole, head: string, specifier: string) => {
    const target = site.aliases
      .flatMap((alias) => applyAlias(alias, specifier))
      .flatMap((found) => (found.startsWith('/') ? [found, ROOT + found] : []))
      .find((found) => findFile(site.files, found) ?? findFile(site.files, `${found}.d.ts`));
    return target ? `${head}./${relative(dirname(path), target)}` : whole;
  });
}

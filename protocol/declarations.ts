// How the editor asks a sandbox for the types of an npm package.

export interface PackageQuery {
  name: string;
  /** The folder of the package that imports it, such as `node_modules/a`. Empty or missing for the project itself. */
  owner?: string;
  /** Types for it that the caller has already. If the project could have that version, there is no answer. */
  bundled?: { name: string; version: string };
}

export interface PackageDeclarations {
  /** Where npm would put the package that has the types, such as `node_modules/@types/a`. */
  folder: string;
  /** Its `package.json`, declarations, TypeScript sources and Astro components, by their paths in that folder. */
  files: Record<string, string>;
}

/** The name that a package's types have on DefinitelyTyped. */
export const typesPackageOf = (name: string): string => `@types/${name.replace(/^@(.*)\//, '$1__')}`;

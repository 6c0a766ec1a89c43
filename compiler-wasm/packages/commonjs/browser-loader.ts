// Runs in the preview, once for each page, so that a file runs only once however many modules include it.
import { createLoader, type Factory, type Link } from './loader.ts';

type Definition = [links: Record<string, Link>, factory: Factory];

const definitions: Record<string, Definition> = {};

export function define(more: Record<string, Definition>): void {
  Object.assign(definitions, more);
}

export const { load } = createLoader({
  factory: (path) => definitions[path][1],
  link: (specifier, importer) =>
    Object.hasOwn(definitions[importer][0], specifier) ? definitions[importer][0][specifier] : undefined,
});

/** What `import * as` gives. By Node's rule the default export is always `module.exports`. */
export function toNamespace(exports: Record<string, unknown> | undefined, byNodeRule: boolean): object {
  if (!byNodeRule && exports?.__esModule) return exports;
  return { ...(Object(exports) === exports && !Array.isArray(exports) && exports), default: exports };
}

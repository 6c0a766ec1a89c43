// Collects what a page needs besides its HTML from the modules that it imports.
import type { ModuleRecord } from './module-record.ts';

export interface Stylesheet {
  id: string;
  css: string;
}

/** Returns a page's stylesheets in cascade order: imports in source order, depth first. */
export function collectStyles(root: ModuleRecord): Stylesheet[] {
  const sheets: Stylesheet[] = [];
  const seen = new Set<ModuleRecord>();
  const collect = (record: ModuleRecord) => {
    if (seen.has(record) || (record.compiled?.isStyleBoundary && record !== root)) return;
    seen.add(record);
    for (const imported of [...record.imports, ...record.dynamicImports]) collect(imported);
    if (record.compiled?.css !== undefined) sheets.push({ id: record.id, css: record.compiled.css });
  };
  collect(root);
  return sheets;
}

export interface HeadMetadata {
  containsHead: boolean;
  propagation: 'none' | 'self' | 'in-tree';
}

/** A component inherits `containsHead` and `propagates` from every module that it imports. */
export function collectHeadMetadata(root: ModuleRecord): Map<string, HeadMetadata> {
  const reached = new Set([root]);
  for (const record of reached)
    for (const imported of [...record.imports, ...record.dynamicImports]) reached.add(imported);
  const withAncestors = (fact: 'containsHead' | 'propagates') => {
    const found = new Set([...reached].filter(({ compiled }) => compiled?.head?.[fact]));
    for (const record of found) for (const importer of record.importers) found.add(importer);
    return found;
  };
  const [withHead, propagating] = [withAncestors('containsHead'), withAncestors('propagates')];
  const metadata = new Map<string, HeadMetadata>();
  for (const record of reached) {
    if (!record.compiled?.head) continue;
    const propagation = record.compiled.head.propagates ? 'self' : propagating.has(record) ? 'in-tree' : 'none';
    metadata.set(record.id, { containsHead: withHead.has(record), propagation });
  }
  return metadata;
}

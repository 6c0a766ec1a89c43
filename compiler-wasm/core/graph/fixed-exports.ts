import type { DirectExport, Reexport } from 'es-module-lexer';
import { lex, type Lexed } from './lexed-module.ts';
import type { ModuleRecord } from './module-record.ts';
import type { Compiled } from './module.ts';
import { reassignmentTest } from './reassigned.ts';

interface Exports {
  byName: Map<string, DirectExport | Reexport>;
  mayChange(entry: DirectExport): boolean;
}

const known = new WeakMap<Compiled, Exports>();

/** `lexed` saves lexing the module again. */
export function exportsOf(compiled: Compiled, lexed?: Lexed): Exports {
  if (!known.has(compiled)) {
    const { code, exports } = lexed ?? lex(compiled.code);
    const isReassigned = reassignmentTest(code);
    known.set(compiled, {
      byName: new Map(exports.flatMap((entry) => (entry.type === 'reexport-all' ? [] : [[entry.name, entry]]))),
      mayChange: ({ localName, exportStart }) =>
        !!localName && !code.startsWith('export const ', exportStart) && isReassigned(localName),
    });
  }
  return known.get(compiled)!;
}

export const importOf = ({ imports, specifiers }: ModuleRecord, specifier: string): ModuleRecord =>
  imports[specifiers.indexOf(specifier)];

/** Whether an export has its final value, so that an importer may copy it. */
export function isFixed(record: ModuleRecord, name: string, through: ModuleRecord[] = []): boolean {
  if (record.state !== 'evaluated' || record.isLazy || through.includes(record)) return false;
  if (!record.compiled) return true;
  const { byName, mayChange } = exportsOf(record.compiled);
  const entry = byName.get(name);
  const isFixedIn = (source: ModuleRecord, there: string) => isFixed(source, there, [...through, record]);
  if (entry?.type === 'direct') return !mayChange(entry);
  if (entry) return entry.importName === null || isFixedIn(importOf(record, entry.from), entry.importName);
  // What is left is an export of CommonJS, which Node copies too, or one that comes through `export *`.
  return record.starExports.every(
    (source) => (source.state === 'evaluated' && !(name in source.namespace)) || isFixedIn(source, name),
  );
}

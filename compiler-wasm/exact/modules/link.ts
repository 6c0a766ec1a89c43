// Turns the text of an ES module into a record that can be evaluated, and checks what it imports.
import { exportsOf, importOf } from '../../core/graph/fixed-exports.ts';
import { lex, stripStatements, type ImportedBinding } from '../../core/graph/lexed-module.ts';
import type { ModuleBody, ModuleLink } from '../../core/graph/module-instance.ts';
import type { ModuleRecord } from '../../core/graph/module-record.ts';
import { toFunction } from '../../core/graph/to-function.ts';
import { linkUnparsed, withoutParsing } from '../../core/graph/unparsed-module.ts';
import { unavailable } from '../../node/modules/unavailable.ts';

export interface Prepared {
  specifiers: string[];
  starExports: number[];
  bindings: ImportedBinding[];
  /** Call this once the record has its imports. */
  link(link: ModuleLink): ModuleBody;
}

export function prepare(record: ModuleRecord, code: string): Prepared {
  const scriptName = record.id.startsWith('data:') ? 'data:' : record.id;
  const parse = () => {
    try {
      return toFunction(code);
    } catch (error) {
      const { line, column } = (error as { loc?: { line: number; column: number } }).loc ?? { line: 1, column: 0 };
      const fault = new SyntaxError((error as Error).message);
      throw Object.assign(fault, { stack: `${fault}\n    at ${scriptName}:${line}:${column + 1}` });
    }
  };
  function linkParsed({ text }: ReturnType<typeof toFunction>, link: ModuleLink): ModuleBody {
    const body: ModuleBody = (0, eval)(`${text}\n//# sourceURL=${scriptName}`)(link);
    body.next();
    return body;
  }
  const unparsed = withoutParsing(scriptName, (record.compiled = { code }));
  if (unparsed)
    return { ...unparsed, link: (link) => linkUnparsed(record, unparsed, link, () => linkParsed(parse(), link)) };
  const parsed = parse();
  return { ...parsed, bindings: stripStatements(lex(code)).bindings, link: (link) => linkParsed(parsed, link) };
}

function provides(record: ModuleRecord, name: string, seen = new Set<ModuleRecord>()): boolean {
  if (seen.has(record)) return false;
  seen.add(record);
  if (record.compiled ? exportsOf(record.compiled).byName.has(name) : name in record.namespace) return true;
  return name !== 'default' && record.starExports.some((source) => provides(source, name, seen));
}

/**
 * Fails as Node does for a name that is not exported. A name that one of our built-ins lacks is our fault and not the
 * importer's, so it fails only when it is called.
 */
export function checkImports(record: ModuleRecord, bindings: ImportedBinding[]): void {
  for (const { specifier, name } of bindings) {
    const source = importOf(record, specifier);
    if (name === undefined || provides(source, name)) continue;
    if (source.id.startsWith('node:')) {
      Object.assign(source.namespace, unavailable(source.id.slice('node:'.length), name));
      continue;
    }
    const fault = new SyntaxError(
      source.compiled
        ? `The requested module '${specifier}' does not provide an export named '${name}'`
        : `Named export '${name}' not found. The requested module '${specifier}' is a CommonJS module, which may not support all module.exports as named exports.`,
    );
    throw Object.assign(fault, { stack: `${record.id}\n${fault.stack}` });
  }
}

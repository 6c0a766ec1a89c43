// Runs in the preview, once for each page, so that a file runs only once however many packs include it.
import { evaluate } from '../../core/graph/evaluate.ts';
import { ModuleRecord } from '../../core/graph/module-record.ts';
import type { Namespace } from '../../core/graph/module.ts';
import type { ModuleLink } from '../../core/graph/to-function.ts';

interface Packed {
  /** A file of the pack by its path, or the namespace of a module from outside. */
  imports: (string | Namespace)[];
  starExports: number[];
  lazy: Record<string, () => Promise<object>>;
  meta: object;
  run(link: ModuleLink): Generator;
}

const records = new Map<string, ModuleRecord>();

const outside = (namespace: Namespace) => Object.assign(new ModuleRecord(''), { namespace, state: 'evaluated' });

export function run(entry: string, files: Record<string, Packed>): Namespace {
  const added = Object.entries(files).filter(([path]) => !records.has(path));
  for (const [path] of added) records.set(path, new ModuleRecord(path));
  for (const [path, file] of added) {
    const record = records.get(path)!;
    record.imports = file.imports.map((link) => (typeof link === 'string' ? records.get(link)! : outside(link)));
    record.starExports = file.starExports.map((index) => record.imports[index]);
    record.body = file.run({
      imports: record.imports.map(({ namespace }) => namespace),
      define: (getters) => Object.keys(getters).forEach((name) => record.defineExport(name, getters[name])),
      import: (specifier) => file.lazy[String(specifier)]?.() ?? import(String(specifier)),
      meta: file.meta,
      unbound: (value) => value,
    });
    void record.body.next();
    record.state = 'loaded';
  }
  void evaluate(records.get(entry)!);
  return records.get(entry)!.namespace;
}

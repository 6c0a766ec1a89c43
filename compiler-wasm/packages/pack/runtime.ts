// Runs in the preview, once for each page, so that a file runs only once however many packs include it.
import { ModuleInstance, createLink, evaluate, type ModuleLink } from '../../core/graph/module-instance.ts';
import type { Namespace } from '../../core/graph/module.ts';

interface Packed {
  /** A file of the pack by its path, or the namespace of a module from outside. */
  imports: (string | Namespace)[];
  starExports: number[];
  lazy: Record<string, () => Promise<object>>;
  meta: object;
  run(link: ModuleLink): Generator;
}

const modules = new Map<string, ModuleInstance>();

const outside = (namespace: Namespace) => Object.assign(new ModuleInstance(), { namespace, state: 'evaluated' });

export function run(entry: string, files: Record<string, Packed>): Namespace {
  const added = Object.entries(files).filter(([path]) => !modules.has(path));
  for (const [path] of added) modules.set(path, new ModuleInstance());
  for (const [path, file] of added) {
    const module = modules.get(path)!;
    module.imports = file.imports.map((link) => (typeof link === 'string' ? modules.get(link)! : outside(link)));
    module.starExports = file.starExports.map((index) => module.imports[index]);
    const importLazily = (specifier: unknown) => file.lazy[String(specifier)]?.() ?? import(String(specifier));
    module.body = file.run(createLink(module, { import: importLazily, meta: file.meta }));
    void module.body.next();
    module.state = 'loaded';
  }
  void evaluate(modules.get(entry)!);
  return modules.get(entry)!.namespace;
}

// A browser checks imported names before it runs anything, but a CommonJS file's names exist only once it has run. So,
// as in Vite, the importer is adapted: it imports a small view module that exports just the names it asks for.
import type { ExportAllDeclaration, ExportNamedDeclaration, ImportDeclaration, ImportExpression } from 'estree';
import type MagicString from 'magic-string';
import type { FileSystem } from '../../core/files/file-system.ts';
import { splitId } from '../../core/files/paths.ts';
import type { Compiled } from '../../core/graph/module.ts';
import { end, start } from '../../core/graph/syntax.ts';
import { nameOf } from '../../core/graph/to-function.ts';
import type { LoadContext } from '../../core/site/feature.ts';
import { readManifest, scopeOf } from '../manifest.ts';
import { exportsFrom } from '../module-text.ts';

export type Import = ImportDeclaration | ImportExpression | ExportNamedDeclaration | ExportAllDeclaration;

const NAMESPACE = '__namespace';

function followsNodeRule(files: FileSystem, importer: string, isDynamic: boolean): boolean {
  const [path] = splitId(importer);
  if (/\.m[jt]s$/.test(path)) return true;
  if (/\.c[jt]s$/.test(path)) return isDynamic;
  const { type } = readManifest(files, scopeOf(files, path));
  return type === 'module' || (isDynamic && type === 'commonjs');
}

/** Adapts one import of the CommonJS module `target`, and returns the id that it should import instead. */
export function adaptImport(
  files: FileSystem,
  node: Import,
  text: MagicString,
  importer: string,
  target: string,
): string {
  const query = new URLSearchParams({ of: target });
  if (followsNodeRule(files, importer, node.type === 'ImportExpression')) query.set('node', '1');
  if (node.type === 'ImportExpression') text.appendLeft(end(node), `.then((view) => view.${NAMESPACE})`);
  else if (node.type === 'ExportAllDeclaration') {
    if (!node.exported) return target;
    text.update(start(node), end(node.exported), `export { ${NAMESPACE} as ${JSON.stringify(nameOf(node.exported))} }`);
  } else {
    for (const item of node.specifiers) {
      if (item.type === 'ImportNamespaceSpecifier')
        text.update(start(item), end(item), `{ ${NAMESPACE} as ${item.local.name} }`);
      else if (item.type !== 'ImportDefaultSpecifier')
        query.append('name', nameOf(item.type === 'ImportSpecifier' ? item.imported : item.local));
    }
  }
  return `orrery:commonjs-view?${query}`;
}

export function view({ query }: LoadContext): Compiled {
  const names = query.getAll('name').filter((name) => name !== 'default');
  return {
    code: `import { toNamespace } from 'orrery:commonjs'; import exported from ${JSON.stringify(query.get('of'))};
export const ${NAMESPACE} = toNamespace(exported, ${query.has('node')}); export default ${NAMESPACE}.default;
${exportsFrom('exported', names)}`,
  };
}

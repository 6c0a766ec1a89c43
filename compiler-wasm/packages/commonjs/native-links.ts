// Handles a `require` of a native package that has no twin. It throws immediately only where the error may be caught.
import { parse } from 'acorn';
import type { Node } from 'estree';
import type { FileSystem } from '../../core/files/file-system.ts';
import { staticString, visit } from '../../core/graph/syntax.ts';
import { isInstalled, ownerOf, splitSpecifier } from '../folders.ts';
import { readManifest } from '../manifest.ts';
import { isNativeError, unusableModule } from '../native-code.ts';

type Link = { file: string } | { specifier: string } | { error: Error };

function parseEither(code: string): Node | undefined {
  for (const sourceType of ['script', 'module'] as const) {
    try {
      return parse(code, { ecmaVersion: 'latest', sourceType, allowReturnOutsideFunction: true }) as unknown as Node;
    } catch {
      // Try the other source type.
    }
  }
}

/** Whether the `require` is in a `try`, or in a package's function, which may be called from a `try`. */
function isGuarded(files: FileSystem, path: string, specifier: string): boolean {
  const code = files.text(path) ?? '';
  const tree = parseEither(code);
  if (!tree) return /\bcatch\b/.test(code);
  const guards = new Set<Node>();
  let isFound = false;
  visit(tree, (node, parent) => {
    const isTried = parent?.type === 'TryStatement' && parent.block === node;
    if (isTried || (isInstalled(path) && node.type.includes('Function')) || (parent && guards.has(parent)))
      guards.add(node);
    isFound ||= node.type === 'CallExpression' && guards.has(node) && staticString(node.arguments[0]) === specifier;
  });
  return isFound;
}

/** Replaces each native-package error that nothing would catch with a module that fails when it is used. */
export function postponeNativeErrors(files: FileSystem, graph: Map<string, Map<string, Link>>): void {
  const all = [...graph].flatMap(([path, links]) => [...links].map(([specifier, link]) => ({ path, specifier, link })));

  function mayBeCaught(path: string, specifier: string, seen = new Set<string>()): boolean {
    if (isGuarded(files, path, specifier)) return true;
    if (seen.has(path)) return false;
    seen.add(path);
    return all.some(
      (outer) => 'file' in outer.link && outer.link.file === path && mayBeCaught(outer.path, outer.specifier, seen),
    );
  }

  for (const { path, specifier, link } of all) {
    if (!('error' in link) || !isNativeError(link.error) || mayBeCaught(path, specifier)) continue;
    const name = splitSpecifier(specifier)?.name ?? readManifest(files, ownerOf(path)).name ?? specifier;
    graph.get(path)!.set(specifier, { specifier: unusableModule(name) });
  }
}

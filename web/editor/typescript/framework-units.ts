import ts from 'typescript';
import { mdxModuleCode } from './api.ts';
import { verbatim, type Unit } from './units.ts';

export const JSX_FRAMEWORKS = ['solid-js', 'preact', 'react'];

/** One project may mix frameworks, so the framework that a file imports wins over the project's setting. */
export function jsxUnit(name: string, source: string, fallback?: string): Unit {
  const imported = JSX_FRAMEWORKS.find((framework) => new RegExp(`from\\s*["']${framework}["'/]`).test(source));
  const framework = imported ?? fallback;
  const needsPragma = framework && !source.includes('@jsxImportSource');
  return verbatim(name, source, needsPragma ? `/** @jsxImportSource ${framework} */\n` : '');
}

/** The type in Svelte's `let {…}: Props = $props()` or Vue's `defineProps<Props>()`. */
function propsType(node: ts.Node): ts.TypeNode | undefined {
  if (ts.isCallExpression(node) && ts.isIdentifier(node.expression)) {
    if (node.expression.text === 'defineProps') return node.typeArguments?.[0];
    if (node.expression.text === '$props' && ts.isVariableDeclaration(node.parent)) return node.parent.type;
  }
  return ts.forEachChild(node, propsType);
}

/** A Svelte or Vue component as other files see it. Slots, events and defaults are not read, so no prop is required. */
export function componentUnit(name: string, source: string): Unit {
  const unit: Unit = { name: `${name}.ts`, text: '', mappings: [] };
  for (const script of source.matchAll(/(<script\b(?:"[^"]*"|'[^']*'|[^>"'])*>)([^]*?)<\/script>/g)) {
    unit.mappings.push([unit.text.length, script.index + script[1].length, script[2].length]);
    unit.text += `${script[2].replace(/\bexport default\b/, (words) => 'void'.padEnd(words.length))}\n;`;
  }
  const props = propsType(ts.createSourceFile(unit.name, unit.text, ts.ScriptTarget.Latest, true))?.getText() ?? '{}';
  unit.text += `export default function (props: Partial<Omit<${props}, 'children'>> & Record<string, any>): any {}`;
  return unit;
}

/** An MDX file's imports and exports, so that references and renames reach them. No import leads to this unit. */
export function mdxUnits(name: string, source: string): Unit[] {
  const code = mdxModuleCode(source);
  return code.trim() ? [verbatim(`${name}.esm.tsx`, code)] : [];
}

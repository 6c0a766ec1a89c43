import { parse } from 'acorn';
import type { Node, Program } from 'estree';
import { walk } from 'estree-walker';

export const start = (node: Node): number => node.range![0];
export const end = (node: Node): number => node.range![1];

export const parseModule = (code: string): Program =>
  parse(code, { ecmaVersion: 'latest', sourceType: 'module', ranges: true }) as unknown as Program;

/** Visits parents before their children. If `enter` returns `false`, the node's children are skipped. */
export function visit(tree: Node, enter: (node: Node, parent: Node | null) => unknown): void {
  walk(tree, {
    enter(node, parent) {
      if (enter(node, parent) === false) this.skip();
    },
  });
}

/** The text of a string literal, or of a template with nothing in it to evaluate. */
export function staticString(node: Node | null | undefined): string | undefined {
  if (node?.type === 'Literal' && typeof node.value === 'string') return node.value;
  if (node?.type === 'TemplateLiteral' && !node.expressions.length) return node.quasis[0].value.cooked ?? undefined;
}

/** Returns only the line breaks of `text`, so that a replacement for it can keep later lines at the same numbers. */
export const lineBreaksOf = (text: string): string => text.replace(/[^\n]+/g, '');

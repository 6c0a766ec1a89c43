import { bindingOf, referencesTo } from './scope.ts';
import { textOf, type Node, type Source } from './source.ts';

export interface Edit {
  start: number;
  end: number;
  text: string;
}

export const replace = ({ start, end }: Pick<Edit, 'start' | 'end'>, text: string): Edit => ({ start, end, text });

export const insert = (offset: number, text: string): Edit => ({ start: offset, end: offset, text });

export const wrap = (node: Node, before: string, after: string): Edit[] => [
  insert(node.start, before),
  insert(node.end, after),
];

/** Replaces the text around `kept`, so that other edits can still change `kept` itself. */
export const replaceAround = (
  whole: Pick<Edit, 'start' | 'end'>,
  kept: Node,
  before: string,
  after: string,
): Edit[] => [
  { start: whole.start, end: kept.start, text: before },
  { start: kept.end, end: whole.end, text: after },
];

/** Changes a string's text and keeps its quotes. */
export const requote = ({ start, end }: Node, text: string): Edit => ({ start: start + 1, end: end - 1, text });

export const append = ({ text }: Source, code: string): Edit => insert(text.length, `\n${code}`);

/** Removes a property or a specifier, with its comma. */
export function removeItem({ text }: Source, item: Node, list: Node[]): Edit {
  const index = list.indexOf(item);
  if (list[index + 1]) return { start: item.start, end: list[index + 1].start, text: '' };
  if (index > 0) return { start: list[index - 1].end, end: item.end, text: '' };
  return { start: item.start, end: item.end + /^(\s*,)?/.exec(text.slice(item.end))![0].length, text: '' };
}

export const renameVariable = (source: Source, binding: Node, name: string): Edit[] =>
  referencesTo(source, binding).map(({ start, parent }) => {
    const old: string = binding.name;
    const isExported = parent.type === 'ExportSpecifier' && parent.exported.start === start;
    const text = parent.shorthand ? `${old}: ${name}` : isExported ? `${name} as ${old}` : name;
    return { start, end: start + old.length, text };
  });

/** Imports or re-exports another name, and renames its uses where that name is free. */
export function renameSpecifier(source: Source, specifier: Node, name: string): Edit[] {
  const { imported = specifier.local, local, exported = local } = specifier;
  if (imported.start !== exported.start) return [replace(imported, name)];
  const taken = bindingOf(specifier, name);
  if (specifier.type === 'ImportSpecifier') {
    const renames = renameVariable(source, local, name);
    if (!taken && !source.nodes.some((node) => node.name === name)) return renames;
    if (taken?.parent.parent === specifier.parent && taken.parent.imported?.name === name) {
      const uses = renames.filter(({ start }) => start !== local.start);
      return [removeItem(source, specifier, specifier.parent.specifiers), ...uses];
    }
  }
  return [replace(specifier, `${name} as ${local.name}`)];
}

/** Makes a member expression, or a destructured property of a variable declaration, give another value. */
export function replaceRead(source: Source, read: Node, value: string): Edit[] | undefined {
  if (read.type !== 'Property') return [replace(read, value)];
  let pattern = read.parent;
  let isAlone = pattern.properties.length === 1;
  while (pattern.parent.type === 'Property') {
    pattern = pattern.parent.parent;
    isAlone &&= pattern.properties.length === 1;
  }
  const declarator = pattern.parent;
  if (declarator.type !== 'VariableDeclarator' || !declarator.init) return undefined;
  const { left = read.value, right } = read.value;
  const declared = `${textOf(source, left)} = ${value}${right ? ` ?? (${textOf(source, right)})` : ''}`;
  if (isAlone) return [replace(declarator, declared)];
  return [removeItem(source, read, read.parent.properties), insert(declarator.end, `, ${declared}`)];
}

/** An edit that is given twice is made once, and deletions may overlap. */
export function applyEdits(text: string, edits: Edit[], { keepLines = false } = {}): string {
  const unique = new Map(edits.map((edit) => [`${edit.start}:${edit.end}:${edit.text}`, edit]));
  let result = '';
  let position = 0;
  for (const edit of [...unique.values()].sort((a, b) => a.start - b.start || a.end - b.end)) {
    const start = Math.max(position, edit.start);
    result += text.slice(position, start);
    position = Math.max(start, edit.end);
    const breaks = text.slice(start, position).replace(/[^\n]+/g, '');
    result += keepLines && start < text.length ? edit.text.replaceAll('\n', ' ') + breaks : edit.text;
  }
  return result + text.slice(position);
}

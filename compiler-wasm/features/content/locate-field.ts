// Finds where a field of an entry is written, so that a schema failure can point at it.
import { extractFrontmatter } from '../../astro/content/parsers.ts';
import { isMap, isNode, isScalar, isSeq, parseDocument, type Node } from 'yaml';
import { placeAt, type Place } from '../../core/problems/project-error.ts';

/** A file of the `file` loader holds many entries, in a list or under their ids. */
function pathToEntry(root: Node | null, id: string, field: string | undefined): string[] {
  if (isSeq(root)) {
    const index = root.items.findIndex((item) => isMap(item) && String(item.get('id') ?? item.get('slug')) === id);
    return index < 0 ? [] : [String(index)];
  }
  return isMap(root) && isMap(root.get(id)) && !root.has(field) ? [id] : [];
}

/** Also handles JSON, which is valid YAML. For a missing field, returns the offset of its nearest existing parent. */
function offsetInYaml(source: string, id: string, field: string[]): number {
  let node: unknown = parseDocument(source).contents;
  let offset = 0;
  for (const step of [...pathToEntry(node as Node | null, id, field[0]), ...field]) {
    const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && String(key.value) === step) : undefined;
    const item = isSeq(node) ? node.items[Number(step)] : undefined;
    const marker = pair?.key ?? item;
    if (!isNode(marker)) break;
    offset = marker.range![0];
    node = pair ? pair.value : item;
  }
  return offset;
}

/** The TOML parser keeps no positions, so this searches the text for each key, starting from the previous key. */
function offsetInToml(source: string, id: string, field: string[]): number {
  let offset = 0;
  for (const step of [id, ...field]) {
    const key = new RegExp(`(?<=^[ \\t]*(\\[+([\\w-]+\\.)*)?"?)${step.replace(/\W/g, '\\$&')}"?[ \\t]*[=.\\]]`, 'm');
    offset += Math.max(0, source.slice(offset).search(key));
  }
  return offset;
}

export function locateField(file: string, text: string, id: string, field: string[]): Place {
  const isData = /\.(json|ya?ml|toml)$/.test(file);
  const source = isData ? text : (extractFrontmatter(text) ?? '');
  const isToml = isData ? file.endsWith('.toml') : text.trimStart().startsWith('+++');
  const offset = (isToml ? offsetInToml : offsetInYaml)(source, id, field);
  return placeAt(file, text, offset || isData ? text.indexOf(source) + offset : 0);
}

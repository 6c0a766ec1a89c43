import type { Files } from '../../../protocol/files.ts';
import { baseName, folderOf } from '../../../project/paths.ts';
import { readAliases } from '../../../project/imports/aliases.ts';
import { specifierFor } from '../../../project/imports/resolving.ts';
import { componentNames } from './module-code.ts';

export interface Component {
  name: string;
  /** The module to import it from, unless the file has it already. */
  source?: string;
  isDefault?: boolean;
  isAstros?: boolean;
}

const ASTRO_COMPONENTS = {
  'astro:assets': ['Image', 'Picture', 'Font'],
  'astro:components': ['Code', 'Debug'],
  'astro:transitions': ['ClientRouter'],
};

const isJsx = (path: string) => /\.[jt]sx$/.test(path);

/** `blog-post.astro` and `blog-post/index.astro` both give `BlogPost`. */
function nameAfter(path: string): string {
  const stem = baseName(path).replace(/\.\w+$/, '');
  const words = (stem === 'index' ? baseName(folderOf(path)) : stem).split(/[^\p{L}\d$]+/u);
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
}

const exportsByPath = new Map<string, { text: string; exported: string[] }>();

function exportsOf(path: string, text: string): string[] {
  if (!isJsx(path)) return ['default'];
  if (exportsByPath.get(path)?.text !== text)
    exportsByPath.set(path, { text, exported: componentNames(path, text).exported });
  return exportsByPath.get(path)!.exported;
}

/** Lists the components that the file at `path`, whose text is now `text`, has in scope or could import. */
export function componentsFor(files: Files, path: string, text: string): Component[] {
  const { declared } = componentNames(path, text);
  const aliases = readAliases(files);
  const importable: Component[] = [];
  for (const [file, content] of Object.entries(files)) {
    const isUsable = isJsx(file) || (!isJsx(path) && /\.(astro|svelte|vue)$/.test(file));
    if (!isUsable || file === path || typeof content !== 'string' || /^(src\/pages|public|dist)\//.test(file)) continue;
    const source = specifierFor(isJsx(file) ? file.replace(/\.\w+$/, '') : file, path, aliases);
    for (const name of exportsOf(file, content)) {
      importable.push(name === 'default' ? { name: nameAfter(file), source, isDefault: true } : { name, source });
    }
  }
  if (!isJsx(path)) {
    importable.push({ name: 'Fragment', isAstros: true });
    for (const [source, names] of Object.entries(ASTRO_COMPONENTS))
      importable.push(...names.map((name) => ({ name, source, isAstros: true })));
  }
  return [
    ...declared.map((name) => ({ name })),
    ...importable.filter(({ name }) => /^\p{Lu}/u.test(name) && !declared.includes(name)),
  ];
}

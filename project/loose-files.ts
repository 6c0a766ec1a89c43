import { baseName, folderOf, joinPath } from './paths.ts';

const SOURCE_FOLDER = /^(components|layouts|pages|content|styles|assets|actions|lib|utils)\//;

const homes: [name: RegExp, folder: string][] = [
  [/^(content|live)\.config\.\w+$/, 'src/'],
  [/^(src|public)\/|^(\.[^/]*|[^/]*\.config\.\w+|package\.json|[jt]sconfig\.json|README\.md)$/, ''],
  [/^(package-lock\.json|pnpm-(lock|workspace)\.yaml|(yarn|bun)\.lock|LICENSE)$/, ''],
  [SOURCE_FOLDER, 'src/'],
  [/\.(png|jpe?g|gif|webp|avif|svg|ico|woff2?|[to]tf|mp[34]|webm|pdf|txt)$/i, 'public/'],
  [/\//, 'src/'],
  [/^[A-Z].*\.astro$|\.([jt]sx|vue|svelte)$/, 'src/components/'],
  [/\.(astro|mdx?|html)$/, 'src/pages/'],
  [/\.(s?css|sass)$/, 'src/styles/'],
];

/** Where an Astro project usually keeps a file that arrives without a place of its own. */
export const homeOf = (path: string): string => (homes.find(([name]) => name.test(path))?.[1] ?? 'src/') + path;

/** Any quoted relative path counts, since it may be in an import, in CSS or in a page's frontmatter. */
const RELATIVE_PATH = /(?<=["'(]|^layout: )\.\.?\/[^\s"'()?]+/gm;

const withoutScriptEnding = (name: string) => name.replace(/\.[jt]sx?$/, '');

/** Returns nothing if the path leads out of the project. */
function resolve(from: string, relative: string): string | undefined {
  const parts = folderOf(from).split('/').filter(Boolean);
  for (const part of folderOf(relative).split('/')) {
    if (part === '..' && parts.pop() === undefined) return;
    if (part !== '..' && part !== '.') parts.push(part);
  }
  return parts.join('/');
}

/**
 * Gives a path to each of some files that belong together, as in a gist or an article. A name with a folder stays as it
 * is. A bare name goes where another of the files looks for it, or else to its usual home.
 */
export function placesFor(files: { name: string; content?: string }[]): string[] {
  const paths = files.map(({ name }) => (name.includes('/') && !SOURCE_FOLDER.test(name) ? name : homeOf(name)));
  const bare = new Set([...files.keys()].filter((at) => !files[at].name.includes('/')));
  const wanted = files.map(({ content }) => content?.match(RELATIVE_PATH) ?? []);
  const meantBy = (relative: string) => {
    const name = baseName(relative);
    const find = (fits: (other: string) => boolean) => [...bare].find((at) => fits(files[at].name));
    return find((other) => other === name) ?? find((other) => withoutScriptEnding(other) === withoutScriptEnding(name));
  };

  // A file's own place must be settled before its relative paths mean anything.
  const sought = new Set(wanted.flat().map(meantBy));
  const settled = new Set([...files.keys()].filter((at) => !sought.has(at)));
  for (const from of settled) {
    for (const relative of wanted[from]) {
      const at = meantBy(relative);
      const folder = resolve(paths[from], relative);
      if (at === undefined || settled.has(at) || folder === undefined) continue;
      paths[at] = joinPath(folder, files[at].name);
      settled.add(at);
    }
  }
  return paths;
}

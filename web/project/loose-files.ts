const homes: [name: RegExp, folder: string][] = [
  [/^(src|public)\/|^(\.[^/]*|[^/]*\.config\.\w+|package\.json|tsconfig\.json|README\.md)$/, ''],
  [/^(components|layouts|pages|content|styles|assets|actions|lib|utils)\//, 'src/'],
  [/\.(png|jpe?g|gif|webp|avif|svg|ico|woff2?|[to]tf|mp[34]|webm|pdf|txt)$/i, 'public/'],
  [/\//, 'src/'],
  [/^[A-Z].*\.astro$|\.([jt]sx|vue|svelte)$/, 'src/components/'],
  [/\.(astro|mdx?|html)$/, 'src/pages/'],
  [/\.(s?css|sass)$/, 'src/styles/'],
];

/** Where an Astro project usually keeps a file that arrives without a place of its own. */
export const homeOf = (path: string): string => (homes.find(([name]) => name.test(path))?.[1] ?? 'src/') + path;

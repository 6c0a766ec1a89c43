export interface PackSource {
  name: string;
  /** Their declarations go in, with everything those import that no other pack lists. */
  packages: string[];
  /** The pack is fetched once a project's code matches this. */
  wantedBy: RegExp;
  /** Other packs that its declarations depend on. They are fetched with it. */
  needs?: string[];
}

const importOf = (packages: string[]) => new RegExp(`(?:["']|@jsxImportSource\\s+)(?:${packages.join('|')})["'/\\s]`);

const pack = (name: string, packages: string[]): PackSource => ({ name, packages, wantedBy: importOf(packages) });

const integrations = 'markdown-remark markdown-satteri mdx node preact react rss sitemap solid-js svelte vue';

/** The bundled types. `astro` also holds TypeScript's own libraries, and is always loaded. */
export const packs: PackSource[] = [
  { name: 'astro', packages: ['astro', 'zod'], wantedBy: /^/ },
  {
    name: 'node',
    packages: ['@types/node'],
    wantedBy:
      /["'](?:node:|(?:assert|buffer|child_process|crypto|events|fs|https?|module|os|path|process|stream|url|util|zlib)["'/])|\b(?:process\.|Buffer\b|NodeJS\.|global\.|require\(|__dirname|setImmediate|import\.meta\.(?:dir|file)name)/,
  },
  { name: 'vite', packages: ['vite', '@tailwindcss/vite'], wantedBy: /\bvite\b/i, needs: ['node'] },
  pack(
    'integrations',
    integrations.split(' ').map((name) => `@astrojs/${name}`),
  ),
  { ...pack('react', ['@types/react', '@types/react-dom']), wantedBy: importOf(['react', 'react-dom']) },
  pack('preact', ['preact']),
  pack('solid', ['solid-js']),
  pack('svelte', ['svelte']),
  pack('vue', ['vue']),
  pack('lit', ['lit']),
  pack('nanostores', ['nanostores']),
];

import type { Options, Plugin } from 'prettier';
import { format } from 'prettier/standalone';
import { parse as parseYaml } from 'yaml';
import { unlessThrown } from '../../../protocol/unless-thrown.ts';

const babel = () => import('prettier/plugins/babel');
const estree = () => import('prettier/plugins/estree');
const typescript = () => import('prettier/plugins/typescript');
const postcss = () => import('prettier/plugins/postcss');
const yaml = () => import('prettier/plugins/yaml');
const html = () => import('prettier/plugins/html');
const markdown = () => import('prettier/plugins/markdown');
const embedded = [babel, estree, typescript, postcss];

const kinds: [name: RegExp, parser: string, plugins: (() => Promise<unknown>)[]][] = [
  [/\.astro$/, 'astro', [() => import('prettier-plugin-astro'), ...embedded]],
  [/\.([cm]?js|jsx)$/, 'babel', [babel, estree]],
  [/\.([cm]?ts|tsx)$/, 'typescript', [typescript, estree]],
  [/(^|\/)package\.json$/, 'json-stringify', [babel, estree]],
  [/\.(jsonc?|webmanifest)$/, 'json', [babel, estree]],
  [/\.p?css$/, 'css', [postcss]],
  [/\.scss$/, 'scss', [postcss]],
  [/\.(md|markdown)$/, 'markdown', [markdown, yaml]],
  [/\.mdx$/, 'mdx', [markdown, yaml, babel, estree]],
  [/\.ya?ml$/, 'yaml', [yaml]],
  [/\.html?$/, 'html', [html, ...embedded]],
  [/\.vue$/, 'vue', [html, ...embedded]],
  [/\.svelte$/, 'svelte', [() => import('prettier-plugin-svelte/browser'), ...embedded]],
];

/** Settings are read as data. A `prettier.config.js` would have to be run, so it is left alone. */
function projectOptions(settings: Record<string, string>): Options | undefined {
  for (const [name, text] of Object.entries(settings)) {
    if (!name.startsWith('.prettierrc')) continue;
    try {
      return { ...parseYaml(text.replaceAll('\t', ' ')) };
    } catch (error) {
      throw new Error(`${name} cannot be read. ${(error as Error).message}`, { cause: error });
    }
  }
  const prettier = unlessThrown(() => JSON.parse(settings['package.json']).prettier);
  return typeof prettier === 'object' ? prettier : undefined;
}

/** Which white space between tags matters depends on Astro's `compressHTML`. */
function astroOptions(settings: Record<string, string>): Options {
  const config = Object.keys(settings).find((name) => name.startsWith('astro.config'));
  const value = config && /\bcompressHTML:\s*(true|false)/.exec(settings[config])?.[1];
  return value ? { astroCompressHTML: value === 'true' ? 'html' : 'none' } : {};
}

/**
 * `settings` holds the project's config files, by name. If none of them configures Prettier, a file keeps its tabs and
 * its kind of quotes.
 */
export async function formatText(path: string, text: string, settings: Record<string, string>): Promise<string> {
  const kind = kinds.find(([name]) => name.test(path.toLowerCase()));
  if (!kind) throw new Error('Prettier does not know this kind of file.');
  const plugins = (await Promise.all(kind[2].map((load) => load()))) as Plugin[];
  const options = projectOptions(settings) ?? { useTabs: /^\t/m.test(text), singleQuote: /(from|=) '/.test(text) };
  return format(text, {
    ...astroOptions(settings),
    ...options,
    filepath: path,
    parser: kind[1],
    plugins,
    endOfLine: 'lf',
  });
}

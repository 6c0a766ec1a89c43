// The parsers that Astro's loaders read entries with.
export { extractFrontmatter } from '@astrojs/internal-helpers/frontmatter';
export { parseYaml } from '@astrojs/internal-helpers/yaml';

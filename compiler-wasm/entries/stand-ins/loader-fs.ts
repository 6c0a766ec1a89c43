// `node:fs` for Astro's `glob` and `file` loaders, whose JSON and TOML parsers would trip over a byte order mark.
import { readFileSync } from './fs.ts';

export { existsSync } from './fs.ts';

export const promises = {
  readFile: async (path: string | URL) => (readFileSync(path, 'utf8') as string).replace(/^\uFEFF/, ''),
};

import fs from 'node:fs';
import path from 'node:path';
import { grammarFolder } from '../engine/grammars.ts';
import { DIST, ROOT, type Target } from '../target.ts';

/**
 * Copies the files in a package's folder whose names match `pattern`. Each copy is named after the pattern's first
 * group.
 */
function publish(name: string, folder: string, pattern: RegExp): string[] {
  const from = path.join(ROOT, 'node_modules', name, folder);
  const to = path.join(DIST, '__orrery', grammarFolder(name));
  fs.mkdirSync(to, { recursive: true });
  const files = fs.readdirSync(from).filter((file) => pattern.test(file));
  for (const file of files) {
    // The copies end in `.js`, because not every static host knows the content type of `.mjs`.
    const code = fs.readFileSync(path.join(from, file), 'utf8').replace(/( from '\.\/[^']+)\.mjs'/g, "$1.js'");
    fs.writeFileSync(path.join(to, file.replace(pattern, '$1.js')), code);
  }
  return files.map((file) => path.join(from, file));
}

export default {
  name: 'grammars',
  inputs: ['build/targets/grammars.ts', 'build/engine/grammars.ts'],
  outputs: ['dist/__orrery/grammars'],
  build: async () => [
    ...publish('@shikijs/langs', 'dist', /^(.+)\.mjs$/),
    ...publish('@shikijs/themes', 'dist', /^(.+)\.mjs$/),
    ...publish('prismjs', 'components', /^prism-(.+)\.min\.js$/),
  ],
} satisfies Target;

import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import { ASTRO_VERSION } from '../../protocol/sandbox.ts';
import { DIST, ROOT, type Target } from '../target.ts';

const gallery = [
  { name: 'starter', title: 'Starter' },
  { name: 'scratch', title: 'Scratch pad' },
];

export default {
  name: 'examples',
  inputs: ['build/targets/examples.ts', 'examples'],
  outputs: ['dist/examples'],
  async build() {
    const out = path.join(DIST, 'examples');
    fs.mkdirSync(out, { recursive: true });
    const index = gallery.map(({ name, title }) => {
      const folder = path.join(ROOT, 'examples', name);
      const files: Record<string, unknown> = {};
      for (const file of fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort()) {
        if (!fs.statSync(path.join(folder, file)).isFile()) continue;
        const bytes = fs.readFileSync(path.join(folder, file));
        files[file] = isUtf8(bytes) ? bytes.toString() : { base64: bytes.toString('base64') };
      }
      const { description } = JSON.parse(files['package.json'] as string);
      if (name === 'scratch') delete files['package.json'];
      const project = { files, title, open: 'src/pages/index.astro', astro: ASTRO_VERSION };
      fs.writeFileSync(path.join(out, `${name}.json`), JSON.stringify(project));
      return { name, title, description };
    });
    fs.writeFileSync(path.join(out, 'index.json'), JSON.stringify(index));
    return [];
  },
} satisfies Target;

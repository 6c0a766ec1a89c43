import fs from 'node:fs';
import path from 'node:path';
import { packs } from '../../web/editor/typescript/packs.ts';
import { DIST, ROOT, type Target } from '../target.ts';

export default {
  name: 'editor-types',
  inputs: ['build/targets/editor-types.ts', 'build/editor/type-packs.ts', 'web/editor/typescript/packs.ts'],
  outputs: ['dist/editor/types'],
  async build() {
    const { gatherTypePack } = await import('../editor/type-packs.ts');
    const folder = path.join(DIST, 'editor/types');
    fs.mkdirSync(folder, { recursive: true });
    return packs.flatMap(({ name }) => {
      const pack = gatherTypePack(name);
      fs.writeFileSync(path.join(folder, `${name}.json`), JSON.stringify(pack));
      return Object.keys(pack).map((file) => path.join(ROOT, file));
    });
  },
} satisfies Target;

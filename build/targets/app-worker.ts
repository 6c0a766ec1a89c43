import path from 'node:path';
import { build } from 'esbuild';
import { APP_WORKER_PATH } from '../../protocol/offline.ts';
import { DIST, ROOT, type Target } from '../target.ts';

const entry = 'service-worker/app-worker.ts';

export default {
  name: 'app-worker',
  inputs: ['build/targets/app-worker.ts', entry, 'protocol'],
  outputs: [`dist/${APP_WORKER_PATH}`],
  async build() {
    const file = path.join(ROOT, entry);
    await build({ entryPoints: [file], outfile: path.join(DIST, APP_WORKER_PATH), bundle: true, minify: true });
    return [file];
  },
} satisfies Target;

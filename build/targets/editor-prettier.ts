import path from 'node:path';
import { workerTarget } from '../editor/worker-target.ts';
import { wasmPackage } from '../engine/wasm-packages.ts';
import { standIns } from '../stand-ins.ts';

export default workerTarget({
  name: 'prettier',
  wasm: () => ({
    'astro.wasm': path.join(wasmPackage('@astrojs/compiler-binding-wasm32-wasi'), 'astro.wasm32-wasi.wasm'),
  }),
  plugins: [
    standIns([{ specifier: /^@astrojs\/compiler-binding$/, use: { file: 'web/editor/prettier/astro-binding.ts' } }]),
  ],
});

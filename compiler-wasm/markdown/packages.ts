// The packages that call Sätteri, each handed over once its WebAssembly has arrived.
import { loadSatteri } from './satteri-wasm.ts';

const withSatteri = async <Exports>(exports: Promise<Exports>) => (await Promise.all([exports, loadSatteri()]))[0];

export const satteri = () => withSatteri(import('satteri'));

export const markdownSatteri = () => withSatteri(import('@astrojs/markdown-satteri'));

// Loads the packages that call Sätteri. Each promise resolves once Sätteri's WebAssembly has loaded too.
import type { Tools } from '../../core/surroundings.ts';

const withSatteri = async <Exports>(tools: Tools, exports: Promise<Exports>) =>
  (await Promise.all([exports, tools.loadSatteri()]))[0];

export const satteri = (tools: Tools) => withSatteri(tools, import('satteri'));

export const markdownSatteri = (tools: Tools) => withSatteri(tools, import('@astrojs/markdown-satteri'));

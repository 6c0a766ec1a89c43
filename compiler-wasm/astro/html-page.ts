import type { Compile } from '../core/site/feature.ts';
import { loadPart } from './internals.ts';
import * as htmlPart from './parts/html.ts';

export const compile: Compile = async ({ site, path, text }) => {
  const { transform } = await loadPart(site, htmlPart);
  return { code: (await transform(text(), path)).code };
};

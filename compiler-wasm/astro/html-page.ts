import { transform } from 'astro/dist/vite-plugin-html/transform/index.js';
import type { Compile } from '../core/site/feature.ts';

export const compile: Compile = async (context) => ({ code: (await transform(context.text(), context.path)).code });

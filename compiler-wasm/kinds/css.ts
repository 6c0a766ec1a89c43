import type { Compile } from '../site/feature.ts';
import { processCss } from '../styles/process-css.ts';
import { styleModule } from '../styles/style-module.ts';

export const compile: Compile = async (context) =>
  styleModule(await processCss(context.text(), { lang: 'css' }, context), context);

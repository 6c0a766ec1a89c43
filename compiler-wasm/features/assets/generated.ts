// The generated modules of `astro:assets` that need another feature.
import { fonts, imageCss } from '../../astro/assets/code.ts';
import { ROOT } from '../../core/files/paths.ts';
import type { Compile } from '../../core/site/feature.ts';
import { locateAsset } from '../styles/locate.ts';
import { styleModule } from '../styles/style-module.ts';

export const imageStyles: Compile = async (context) => styleModule(await imageCss(context), context);

export const fontData: Compile = (context) =>
  fonts(context, async (written) => {
    const file = await locateAsset(written, `${ROOT}/`, context);
    if (file) context.watch(file);
    return file;
  });

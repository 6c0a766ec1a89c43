// The modules that Astro's Vite plugin for assets would write.
import { ROOT } from '../../core/files/paths.ts';
import type { Compiled } from '../../core/graph/module.ts';
import type { LoadContext } from '../../core/site/feature.ts';
import { AstroErrorData } from '../errors.ts';
import { loadPart } from '../internals.ts';
import * as assetsPart from '../parts/assets.ts';
import type { LocateFont } from './local-fonts.ts';

const quote = JSON.stringify;

const serviceOf = async ({ site }: LoadContext) =>
  (await loadPart(site, assetsPart)).getImageServiceConfig(site.settings.config.image.service, 'build');

export async function imageService(context: LoadContext): Promise<Compiled> {
  const entrypoint = context.side === 'server' ? (await serviceOf(context)).entrypoint : 'astro/assets/services/noop';
  return { code: `export { default } from ${quote(await context.resolve(entrypoint, `${ROOT}/`))};` };
}

export async function imageCss(context: LoadContext): Promise<string> {
  const { objectFit, objectPosition } = context.site.settings.config.image;
  return (await loadPart(context.site, assetsPart)).generateImageStylesCSS(objectFit, objectPosition);
}

export async function getImage(context: LoadContext): Promise<Compiled> {
  const imageConfig = { ...context.site.settings.config.image, service: await serviceOf(context) };
  const { name, message, hint } = AstroErrorData.GetImageNotUsedOnServer;
  const work =
    context.side === 'server'
      ? `import { getImage as get } from 'astro/assets';
         export const getImage = (options) => get(options, imageConfig, console);`
      : `export const getImage = async () => { throw Object.assign(new Error(), ${quote({ name, message, hint })}); };`;
  return { code: `export const imageConfig = ${quote(imageConfig)};\n${work}` };
}

export function assets({ site }: LoadContext): Compiled {
  const { responsiveStyles } = site.settings.config.image;
  const prefix = responsiveStyles ? 'Responsive' : '';
  return {
    code: `
      import { getConfiguredImageService } from 'astro/assets';
      import { inferRemoteSize as probe } from 'astro/assets/utils/inferRemoteSize.js';
      import { imageConfig } from 'virtual:astro:get-image';
      ${responsiveStyles ? `import 'virtual:astro:image-styles.css';` : ''}
      export { getConfiguredImageService, isLocalService } from 'astro/assets';
      export { getImage, imageConfig } from 'virtual:astro:get-image';
      export { default as Image } from 'astro/components/${prefix}Image.astro';
      export { default as Picture } from 'astro/components/${prefix}Picture.astro';
      export { default as Font } from 'astro/components/Font.astro';
      export * from 'astro/assets/fonts/runtime.js';
      export const inferRemoteSize = async (url) =>
        (await getConfiguredImageService()).getRemoteSize?.(url, imageConfig, console) ?? probe(url, imageConfig);`,
  };
}

export async function fonts(context: LoadContext, locate: LocateFont): Promise<Compiled> {
  const families = context.site.settings.config.fonts ?? [];
  const { components = [], data = {} } = families.length
    ? await context.site.reporter.withTask('Loading fonts', async () =>
        (await import('./font-data.ts')).computeFonts(context, locate),
      )
    : {};
  return {
    code: `export const componentDataByCssVariable = new Map(${quote(components)}), fontDataByCssVariable = ${quote(data)};`,
  };
}

export const fontFileUrls = ({ site }: LoadContext): Compiled => ({
  code: `
    import { fontDataByCssVariable } from 'virtual:astro:assets/fonts/internal';
    const urls = Object.values(fontDataByCssVariable).flat().flatMap(({ src }) => src.map(({ url }) => url));
    export const runtimeFontFileUrlResolver = {
      resolve: (url) => (urls.includes(url) ? new URL(url, ${quote(site.origin)}).href : null),
    };`,
});

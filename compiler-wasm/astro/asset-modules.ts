// `astro:assets`, and the modules behind it.
import type { Feature, LoadContext, NamedModule } from '../site/feature.ts';

const generated = (name: keyof typeof import('./asset-code.ts')): NamedModule => ({
  generate: async (context: LoadContext) => (await import('./asset-code.ts'))[name](context),
});

const endpoint: NamedModule = { hosted: () => import('./image-endpoint.ts?hosted') };

export const assetModules: Feature = {
  modules: {
    'astro:assets': generated('assets'),
    'virtual:astro:get-image': generated('getImage'),
    'virtual:image-service': generated('imageService'),
    'virtual:astro:image-styles.css': generated('imageStyles'),
    'virtual:astro:assets/fonts/internal': generated('fonts'),
    'virtual:astro:assets/fonts/runtime/font-file-url-resolver': generated('fontFileUrls'),

    'astro/assets': {
      server: { hosted: () => import('astro/dist/assets/index.js?hosted') },
      browser: { hosted: () => import('astro/dist/assets/index.js?bundled') },
    },
    'astro/assets/runtime': { native: () => import('astro/assets/runtime') },
    'astro/assets/image-asset': { native: () => import('astro/assets/image-asset') },
    'astro/assets/utils': { native: () => import('astro/assets/utils') },
    'astro/assets/utils/node': { native: () => import('astro/assets/utils/node') },
    'astro/assets/utils/inferRemoteSize.js': {
      server: { native: () => import('astro/assets/utils/inferRemoteSize.js') },
      browser: { hosted: () => import('astro/dist/assets/utils/remoteProbe.js?bundled') },
    },
    'astro/assets/services/sharp': { native: () => import('./image-service.ts') },
    'astro/assets/services/noop': {
      server: { native: () => import('astro/assets/services/noop') },
      browser: { hosted: () => import('astro/dist/assets/services/noop.js?bundled') },
    },
    'astro/assets/fonts/runtime.js': {
      server: { hosted: () => import('astro/dist/assets/fonts/runtime.js?hosted') },
      browser: { hosted: () => import('astro/dist/assets/fonts/runtime.js?bundled') },
    },
    'astro/assets/endpoint/dev': endpoint,
    'astro/assets/endpoint/generic': endpoint,
    'astro/assets/endpoint/node': endpoint,

    'astro/components/Font.astro': { hosted: () => import('astro/components/Font.astro?hosted') },
    'astro/components/Image.astro': { hosted: () => import('astro/components/Image.astro?hosted') },
    'astro/components/Picture.astro': { hosted: () => import('astro/components/Picture.astro?hosted') },
    'astro/components/ResponsiveImage.astro': { hosted: () => import('astro/components/ResponsiveImage.astro?hosted') },
    'astro/components/ResponsivePicture.astro': {
      hosted: () => import('astro/components/ResponsivePicture.astro?hosted'),
    },
  },
};

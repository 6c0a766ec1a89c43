// `astro:assets`, and the modules behind it.
import type { LoadContext, NamedModule } from '../../core/site/feature.ts';

const generated = (name: 'assets' | 'getImage' | 'imageService' | 'fontFileUrls'): NamedModule => ({
  generate: async (context: LoadContext) => (await import('./code.ts'))[name](context),
});

/** The assets feature generates these two modules, because they need its stylesheets and its file lookup. */
export const IMAGE_STYLES_MODULE = 'virtual:astro:image-styles.css';
export const FONTS_MODULE = 'virtual:astro:assets/fonts/internal';

const endpoint: NamedModule = { carried: () => import('./image-endpoint.ts?carried') };

export const assetModules: Record<string, NamedModule> = {
  'astro:assets': generated('assets'),
  'virtual:astro:get-image': generated('getImage'),
  'virtual:image-service': generated('imageService'),
  'virtual:astro:assets/fonts/runtime/font-file-url-resolver': generated('fontFileUrls'),

  'astro/assets': {
    server: { carried: () => import('astro/dist/assets/index.js?carried') },
    browser: { carried: () => import('astro/dist/assets/index.js?bundled') },
  },
  'astro/assets/runtime': { native: () => import('astro/assets/runtime') },
  'astro/assets/image-asset': { native: () => import('astro/assets/image-asset') },
  'astro/assets/utils': { native: () => import('astro/assets/utils') },
  'astro/assets/utils/node': { native: async (site) => (await import('./node-utils.ts')).nodeUtils(site) },
  'astro/assets/utils/inferRemoteSize.js': {
    server: { native: () => import('astro/assets/utils/inferRemoteSize.js') },
    browser: { carried: () => import('astro/dist/assets/utils/remoteProbe.js?bundled') },
  },
  'astro/assets/services/sharp': {
    native: async (site) => (await import('./image-service.ts')).sharpServiceModule(site),
  },
  'astro/assets/services/noop': {
    server: { native: () => import('astro/assets/services/noop') },
    browser: { carried: () => import('astro/dist/assets/services/noop.js?bundled') },
  },
  'astro/assets/fonts/runtime.js': {
    server: { carried: () => import('astro/dist/assets/fonts/runtime.js?carried') },
    browser: { carried: () => import('astro/dist/assets/fonts/runtime.js?bundled') },
  },
  'astro/assets/endpoint/dev': endpoint,
  'astro/assets/endpoint/generic': endpoint,
  'astro/assets/endpoint/node': endpoint,

  'astro/components/Font.astro': { carried: () => import('astro/components/Font.astro?carried') },
  'astro/components/Image.astro': { carried: () => import('astro/components/Image.astro?carried') },
  'astro/components/Picture.astro': { carried: () => import('astro/components/Picture.astro?carried') },
  'astro/components/ResponsiveImage.astro': { carried: () => import('astro/components/ResponsiveImage.astro?carried') },
  'astro/components/ResponsivePicture.astro': {
    carried: () => import('astro/components/ResponsivePicture.astro?carried'),
  },
};

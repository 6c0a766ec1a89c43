// Astro's Sharp service. Orrery's build makes it use `twins/sharp-on-canvas/` in place of Sharp.
import type { LocalImageService } from 'astro';
import bundledService from 'astro/assets/services/sharp';
import { FILE_PREFIX } from '../../../protocol/engine.ts';
import type { Site } from '../../core/site/site.ts';
import { AstroError, AstroErrorData } from '../errors.ts';
import { importAstro } from '../internals.ts';

type Service = typeof bundledService;

const adapted = (sharpService: Service): Service => ({
  ...sharpService,
  validateOptions(options, ...rest) {
    // Astro detects an imported image's bare `src` by Vite's URL prefix, so repeat that check for the engine's prefix.
    if (typeof options.src === 'string' && options.src.startsWith(FILE_PREFIX)) {
      const { LocalImageUsedWrongly } = AstroErrorData;
      throw new AstroError({ ...LocalImageUsedWrongly, message: LocalImageUsedWrongly.message(options.src) });
    }
    return sharpService.validateOptions!(options, ...rest);
  },
  async transform(input, options, config, logger): ReturnType<LocalImageService['transform']> {
    const warn = (message: string) =>
      logger.warn(
        message.includes('Sharp')
          ? `${options.src} is served as it is: Orrery cannot re-encode an animation, a TIFF or a damaged image.`
          : message,
      );
    const result = await sharpService.transform(input, options, config, { ...logger, warn });
    return { ...result, data: new Uint8Array(result.data) };
  },
});

export async function sharpServiceModule(site: Site): Promise<{ default: Service }> {
  const own = await importAstro(site, 'astro/assets/services/sharp', async () => ({ default: bundledService }));
  return { default: adapted(own.default) };
}

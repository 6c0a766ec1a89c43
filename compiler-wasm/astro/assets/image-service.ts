// Astro's Sharp service, which the build gives a canvas in place of Sharp.
import type { LocalImageService } from 'astro';
import sharpService from 'astro/assets/services/sharp';
import { detector } from 'astro/dist/assets/utils/vendor/image-size/detector.js';
import { FILE_PREFIX } from '../../../protocol/engine.ts';
import { AstroError, AstroErrorData } from '../errors.ts';

const sameName = (format: string) => (format === 'jpg' ? 'jpeg' : format);

const service: typeof sharpService = {
  ...sharpService,
  validateOptions(options, ...rest) {
    // Astro knows an imported image's bare `src` by Vite's prefix.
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
          ? `${options.src} is served as it is: a browser cannot re-encode an animation, a TIFF, an SVG or a damaged image.`
          : message,
      );
    const result = await sharpService.transform(input, options, config, { ...logger, warn });
    const data = new Uint8Array(result.data);
    const asked = sameName(result.format);
    const made = result.data === input ? asked : sameName(detector(data) ?? asked);
    if (made !== asked)
      logger.warn(
        `This browser cannot encode ${asked.toUpperCase()}, so such images are served in a format that it can.`,
      );
    return { data, format: made };
  },
};

export default service;

import { extname } from 'pathe';
import { notAvailable, warn, type Services } from '../services.ts';
import { flatten } from '../images/colour.ts';
import type { Header } from '../images/header.ts';
import { channelsOf, toChannels, type Pixels } from '../images/pixels.ts';
import type { Options } from './options.ts';

export interface Encoded {
  bytes: Uint8Array;
  channels: number;
}

const BY_EXTENSION: Record<string, string> = { jpg: 'jpeg', jpe: 'jpeg', avif: 'heif', tif: 'tiff', heic: 'heic' };
const NAMED_AS_EXTENSION = ['jpeg', 'png', 'webp', 'gif', 'tiff', 'jxl', 'dz'];

/** Returns the format that was asked for, or else the format of the file's name, or else the input's format. */
export function outputFormat({ formatOut, fileOut, heifCompression }: Options, input: Header): string {
  if (formatOut !== 'input') return formatOut === 'heif' && heifCompression !== 'av1' ? 'heic' : formatOut;
  const extension = extname(fileOut).slice(1).toLowerCase();
  if (NAMED_AS_EXTENSION.includes(extension)) return extension;
  return BY_EXTENSION[extension] ?? (input.format === 'svg' ? 'png' : input.format);
}

async function compress(
  services: Services,
  image: Pixels,
  format: string,
  isGrey: boolean,
  options: Options,
): Promise<Uint8Array> {
  if (format === 'png') {
    if (options.pngPalette)
      warn(
        services,
        "Sharp writes PNG in full colour in Orrery: png()'s `palette`, `quality`, `colours` and `effort` have no effect.",
      );
    return (await import('../images/png.ts')).encodePng(
      image,
      isGrey,
      options.pngCompressionLevel,
      options.pngProgressive,
    );
  }
  if (format === 'gif') return (await import('../images/gif.ts')).encodeGif(image);
  const { encoders, FAST_AVIF } = await import('../images/codecs.ts');
  if (format === 'jpeg') {
    const [GREY, YCBCR] = [1, 3];
    return encoders.jpeg(services, image.hasAlpha ? flatten(image, [0, 0, 0]) : image, {
      quality: options.jpegQuality,
      progressive: options.jpegProgressive,
      baseline: !options.jpegProgressive,
      quant_table: options.jpegQuantisationTable,
      color_space: isGrey ? GREY : YCBCR,
      auto_subsample: false,
      chroma_subsample: isGrey || options.jpegChromaSubsampling === '4:4:4' ? 1 : 2,
    });
  }
  if (format === 'webp')
    return encoders.webp(services, image, {
      quality: options.webpQuality,
      alpha_quality: options.webpAlphaQuality,
      lossless: Number(options.webpLossless || options.webpNearLossless),
      near_lossless: options.webpNearLossless ? options.webpQuality : 100,
      method: options.webpEffort,
      exact: Number(options.webpExact),
      use_sharp_yuv: Number(options.webpSmartSubsample),
    });
  if (format === 'heif') {
    const [YUV420, YUV444, DEFAULT_EFFORT] = [1, 3, 4];
    return encoders.avif(services, image, {
      quality: options.heifLossless ? 100 : options.heifQuality,
      subsample: options.heifLossless || options.heifChromaSubsampling === '4:4:4' ? YUV444 : YUV420,
      speed: FAST_AVIF - Math.floor(Math.max(0, options.heifEffort - DEFAULT_EFFORT) / 2),
    });
  }
  throw notAvailable(`Writing ${format.toUpperCase()} with Sharp`, 'Use png(), jpeg(), webp() or avif()');
}

export async function encode(services: Services, image: Pixels, format: string, options: Options): Promise<Encoded> {
  const isGrey = options.colourspace === 'b-w' || options.extractChannel >= 0;
  if (format === 'raw') {
    const channels = isGrey || options.greyscale ? [0] : channelsOf(image, false);
    return { bytes: toChannels(image, channels), channels: channels.length };
  }
  const { length } = channelsOf({ ...image, hasAlpha: image.hasAlpha && format !== 'jpeg' }, isGrey);
  return { bytes: await compress(services, image, format, isGrey, options), channels: length };
}

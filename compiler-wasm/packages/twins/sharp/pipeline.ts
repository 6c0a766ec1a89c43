// Sharp runs its operations in a fixed order, whatever the order of the calls. This file follows that order.
import { Buffer } from '../../../node/buffer.ts';
import { writeBytes, type Services } from '../services.ts';
import * as colour from '../images/colour.ts';
import { boxBlur, gaussianBlur, resample } from '../images/filters.ts';
import { extract, findContent, flip, flop, orient, reframe, rotate, turn } from '../images/geometry.ts';
import { mapPixels, type Pixels, type Size } from '../images/pixels.ts';
import { composite } from './composite.ts';
import { openInput, type Source } from './input.ts';
import { place, scaledJpegSize, scaledSize } from './layout.ts';
import { checkLimits } from './limits.ts';
import type { Options } from './options.ts';
import { encode, outputFormat } from './output.ts';

/** The sigma of `blur()` and `sharpen()` when they are called without one. */
const MILD = -1;

function mirrorAndTurn(image: Pixels, options: Options): Pixels {
  const flipped = options.flip ? flip(image) : image;
  return turn(options.flop ? flop(flipped) : flipped, options.angle);
}

const tilt = (image: Pixels, { rotationAngle, rotationBackground }: Options) =>
  rotationAngle ? rotate(image, rotationAngle, rotationBackground) : image;

function extractAt(when: 'Pre' | 'Post', image: Pixels, options: Options): Pixels {
  const [left, top, width, height] = (['leftOffset', 'topOffset', 'width', 'height'] as const).map(
    (name) => options[`${name}${when}`],
  );
  return top < 0 ? image : extract(image, { left, top, width, height });
}

/** Crops or pads the scaled image to the requested size. */
function fit(image: Pixels, options: Options): Pixels {
  const asked = {
    width: options.width > 0 ? options.width : image.width,
    height: options.height > 0 ? options.height : image.height,
  };
  const sizeBy = (pick: typeof Math.min) => ({
    width: pick(asked.width, image.width),
    height: pick(asked.height, image.height),
  });
  if (asked.width === image.width && asked.height === image.height) return image;
  if (options.canvas === 'crop')
    return extract(image, { ...place(sizeBy(Math.min), image, options.position), ...sizeBy(Math.min) });
  if (options.canvas !== 'embed') return image;
  const { left, top } = place(image, asked, options.position, Math.trunc);
  return reframe(image, { left: -left, top: -top, ...sizeBy(Math.max) }, options.resizeBackground);
}

function extend(image: Pixels, options: Options): Pixels {
  const { extendLeft: left, extendTop: top, extendRight: right, extendBottom: bottom, extendWith } = options;
  if (!(left || top || right || bottom)) return image;
  const area = { left: -left, top: -top, width: image.width + left + right, height: image.height + top + bottom };
  return reframe(image, area, extendWith === 'background' ? options.extendBackground : extendWith);
}

function sharpen(
  image: Pixels,
  { sharpenSigma, sharpenM1, sharpenM2, sharpenX1, sharpenY2, sharpenY3 }: Options,
): Pixels {
  if (sharpenSigma === MILD) {
    const blurred = boxBlur(image).data;
    return mapPixels(image, (data, at) => {
      for (let channel = at; channel < at + 3; channel++)
        data[channel] += ((data[channel] - blurred[channel]) * 9) / 24;
    });
  }
  return colour.unsharpMask(image, gaussianBlur(image, sharpenSigma, 0.1), (difference) => {
    const gentle = Math.max(-sharpenX1, Math.min(sharpenX1, difference));
    return Math.max(-sharpenY3, Math.min(sharpenY2, gentle * sharpenM1 + (difference - gentle) * sharpenM2));
  });
}

/** Runs the operations that come before scaling. What `trim()` reports is written to `info`. */
async function prepare({ header, decode }: Source, options: Options, info: object): Promise<[Pixels, Size]> {
  const isWhole = !options.rotateBefore && options.trimThreshold < 0 && options.topOffsetPre < 0;
  if (header.format === 'svg' && isWhole) {
    // An SVG is rendered at the target size, so that it stays sharp.
    const size = scaledSize(header, options);
    return [await decode(Math.max(size.width / header.width, size.height / header.height)), size];
  }
  let image = orient(await decode(), options.input.autoOrient ? header.orientation : 1);
  if (options.rotateBefore) image = tilt(mirrorAndTurn(image, options), options);
  if (options.trimThreshold >= 0) {
    const { trimBackground, trimThreshold: threshold, trimLineArt: isLineArt, trimMargin: margin } = options;
    const area = findContent(image, {
      background: trimBackground.length ? trimBackground : undefined,
      threshold,
      isLineArt,
      margin,
    });
    Object.assign(info, { trimOffsetLeft: 0 - area.left, trimOffsetTop: 0 - area.top });
    image = extract(image, area);
  }
  image = extractAt('Pre', image, options);
  return [image, (header.format === 'jpeg' && isWhole ? scaledJpegSize : scaledSize)(image, options)];
}

async function draw(services: Services, source: Source, options: Options, info: object): Promise<Pixels> {
  const [prepared, size] = await prepare(source, options, info);
  let image = prepared;
  if (options.flatten && image.hasAlpha) image = colour.flatten(image, options.flattenBackground);
  if (options.greyscale) image = colour.greyscale(image);
  const isFiltered =
    size.width !== image.width || size.height !== image.height || !!options.blurSigma || !!options.sharpenSigma;
  Object.assign(info, { premultiplied: isFiltered && (image.hasAlpha || options.composite.length > 0) });
  image = resample(image, size, options.kernel);
  image = options.rotateBefore ? fit(image, options) : tilt(fit(mirrorAndTurn(image, options), options), options);
  image = extend(extractAt('Post', image, options), options);

  if (options.blurSigma)
    image = options.blurSigma === MILD ? boxBlur(image) : gaussianBlur(image, options.blurSigma, options.minAmpl);
  if (options.brightness !== 1 || options.saturation !== 1 || options.hue || options.lightness)
    image = colour.modulate(image, options);
  if (options.sharpenSigma) image = sharpen(image, options);
  for (const overlay of options.composite) image = await composite(services, image, overlay);
  if (options.tint[0] >= 0 && !options.greyscale) image = colour.tint(image, options.tint);
  if (options.removeAlpha) image = colour.withAlpha(image, 255, false);
  if (options.ensureAlpha >= 0 && !image.hasAlpha)
    image = colour.withAlpha(image, Math.floor(options.ensureAlpha * 255), true);
  if (options.colourspace === 'b-w') image = colour.greyscale(image);
  if (options.extractChannel === 3 && !image.hasAlpha)
    throw new Error('Cannot extract channel 3 from image with channels 0-2');
  if (options.extractChannel >= 0) image = colour.channelOf(image, options.extractChannel);
  return options.negate ? colour.negate(image, options.negateAlpha) : image;
}

/** Returns the arguments that the callback of `toBuffer()` or `toFile()` gets after its error argument. */
export async function pipeline(services: Services, options: Options): Promise<unknown[]> {
  checkLimits(services, options);
  const source = await openInput(services, options.input);
  return services.reporter.withTool(async () => {
    const reported = {};
    const image = await draw(services, source, options, reported);
    const format = outputFormat(options, source.header);
    const { bytes, channels } = await encode(services, image, format, options);
    const { width, height } = image;
    const depth = format === 'raw' && { depth: 'uchar' };
    const info = {
      format,
      width,
      height,
      channels,
      ...depth,
      ...reported,
      hasAlpha: image.hasAlpha && format !== 'jpeg',
      size: bytes.length,
    };
    if (!options.fileOut) return [options.typedArrayOut ? bytes : Buffer.from(bytes), info];
    writeBytes(services, options.fileOut, bytes);
    return [info];
  });
}

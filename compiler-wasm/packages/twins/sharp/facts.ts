// `metadata()` and `stats()`. Both describe the input, whatever operations have been asked for.
import type { Services } from '../services.ts';
import { greyscale } from '../images/colour.ts';
import { channelsOf, type Pixels } from '../images/pixels.ts';
import { openInput } from './input.ts';
import type { Input } from './options.ts';

const MEDIA_TYPES: Record<string, string> = { svg: 'image/svg+xml', heif: 'image/avif' };

export async function metadata(services: Services, input: Input): Promise<object> {
  const { header } = await openInput(services, input);
  const { format, width, height, channels, orientation = 1 } = header;
  return {
    ...header,
    ...(format !== 'raw' && { mediaType: MEDIA_TYPES[format] ?? `image/${format}` }),
    ...(input.buffer && { size: input.buffer.length }),
    space: channels > 2 ? 'srgb' : 'b-w',
    depth: 'uchar',
    isProgressive: !!header.isProgressive,
    isPalette: !!header.isPalette,
    hasProfile: !!header.hasProfile,
    hasAlpha: channels % 2 === 0,
    autoOrient: orientation > 4 ? { width: height, height: width } : { width, height },
  };
}

const deviation = (sum: number, squaresSum: number, count: number) =>
  Math.sqrt(Math.abs(squaresSum - (sum * sum) / count) / (count - 1));

function channelStats({ data, width }: Pixels, channel: number) {
  let [sum, squaresSum, lowest, highest] = [0, 0, channel, channel];
  for (let at = channel; at < data.length; at += 4) {
    sum += data[at];
    squaresSum += data[at] ** 2;
    if (data[at] < data[lowest]) lowest = at;
    if (data[at] > data[highest]) highest = at;
  }
  const count = data.length / 4;
  const [[minX, minY], [maxX, maxY]] = [lowest >> 2, highest >> 2].map((pixel) => [
    pixel % width,
    Math.floor(pixel / width),
  ]);
  const stdev = deviation(sum, squaresSum, count);
  return { min: data[lowest], max: data[highest], sum, squaresSum, mean: sum / count, stdev, minX, minY, maxX, maxY };
}

function histogram({ data }: Pixels, bins: number, binAt: (at: number) => number): Uint32Array {
  const counts = new Uint32Array(bins);
  for (let at = 0; at < data.length; at += 4) counts[binAt(at)]++;
  return counts;
}

function entropy(grey: Pixels): number {
  const shares = [...histogram(grey, 256, (at) => grey.data[at])].map((count) => count / (grey.width * grey.height));
  return shares.reduce((sum, share) => (share ? sum - share * Math.log2(share) : sum), 0);
}

/** How much the pixels differ from their four neighbours. */
function sharpness({ data, width, height }: Pixels): number {
  const at = (x: number, y: number) =>
    data[(Math.min(height - 1, Math.max(0, y)) * width + Math.min(width - 1, Math.max(0, x))) * 4];
  let [sum, squaresSum] = [0, 0];
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) {
      const difference = (at(x - 1, y) + at(x + 1, y) + at(x, y - 1) + at(x, y + 1) - 4 * at(x, y)) / 9;
      sum += difference;
      squaresSum += difference ** 2;
    }
  return deviation(sum, squaresSum, width * height) || 0;
}

/** Divides the colour space into 16 × 16 × 16 bins, and returns the centre of the bin with the most pixels. */
function dominant(image: Pixels) {
  const { data } = image;
  const counts = histogram(
    image,
    4096,
    (at) => ((data[at] >> 4) << 8) | ((data[at + 1] >> 4) << 4) | (data[at + 2] >> 4),
  );
  const box = counts.indexOf(Math.max(...counts));
  const [r, g, b] = [8, 4, 0].map((shift) => ((box >> shift) & 15) * 16 + 8);
  return { r, g, b };
}

export async function stats(services: Services, input: Input): Promise<object> {
  const source = await openInput(services, input);
  const image = await source.decode();
  return services.reporter.withTool(() => {
    const channels = channelsOf(image, source.header.channels < 3).map((channel) => channelStats(image, channel));
    const grey = greyscale(image);
    const isOpaque = !image.hasAlpha || channels.at(-1)!.min === 255;
    return { channels, isOpaque, entropy: entropy(grey), sharpness: sharpness(grey), dominant: dominant(image) };
  });
}

// Operations in which each pixel is a weighted mean of others: resizing and blurring.
import { blank, type Pixels, type Size } from './pixels.ts';

/** The inputs of one result pixel: the source pixels from `first` on, with these weights, which add up to 1. */
interface Taps {
  first: number;
  weights: Float32Array;
}

interface Kernel {
  radius: number;
  at(distance: number): number;
}

const sinc = (x: number) => (x ? Math.sin(Math.PI * x) / (Math.PI * x) : 1);
const lanczos = (radius: number): Kernel => ({ radius, at: (x) => sinc(x) * sinc(x / radius) });

/** The Mitchell-Netravali family of cubic filters. */
const cubic = (b: number, c: number): Kernel => ({
  radius: 2,
  at: (x) =>
    x < 1
      ? (12 - 9 * b - 6 * c) * x ** 3 + (12 * b + 6 * c - 18) * x ** 2 + 6 - 2 * b
      : (-b - 6 * c) * x ** 3 + (6 * b + 30 * c) * x ** 2 - (12 * b + 48 * c) * x + 8 * b + 24 * c,
});

const KERNELS: Record<string, Kernel> = {
  linear: { radius: 1, at: (x) => 1 - x },
  cubic: cubic(0, 1 / 2),
  mitchell: cubic(1 / 3, 1 / 3),
  lanczos2: lanczos(2),
  lanczos3: lanczos(3),
};

export const isKernel = (name: string): boolean => name === 'nearest' || Object.hasOwn(KERNELS, name);

/** Beyond an edge, the pixel on the edge is repeated. */
function tapsAround(centre: number, length: number, { radius, at }: Kernel, stretch = 1): Taps {
  const within = (index: number) => Math.min(length - 1, Math.max(0, index));
  const [from, to] = [Math.ceil(centre - radius * stretch), Math.floor(centre + radius * stretch)];
  const first = within(from);
  const weights = new Float32Array(within(to) - first + 1);
  for (let index = from; index <= to; index++) weights[within(index) - first] += at(Math.abs(index - centre) / stretch);
  const total = weights.reduce((sum, weight) => sum + weight);
  return { first, weights: weights.map((weight) => weight / total) };
}

/**
 * Filters each row, and writes it as a column. Doing this twice filters both directions and restores the orientation.
 */
function filterRows({ data, width, height, hasAlpha }: Pixels, taps: Taps[]): Pixels {
  const result = blank({ width: height, height: taps.length }, hasAlpha);
  const out = result.data;
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < taps.length; column++) {
      const { first, weights } = taps[column];
      let red = 0;
      let green = 0;
      let blue = 0;
      let alpha = 0;
      for (let tap = 0, at = (row * width + first) * 4; tap < weights.length; tap++, at += 4) {
        // A transparent pixel's colour must not bleed into its neighbours.
        const weight = weights[tap] * data[at + 3];
        red += data[at] * weight;
        green += data[at + 1] * weight;
        blue += data[at + 2] * weight;
        alpha += weight;
      }
      if (alpha < 0.5) continue;
      const to = (column * height + row) * 4;
      out[to] = red / alpha;
      out[to + 1] = green / alpha;
      out[to + 2] = blue / alpha;
      out[to + 3] = alpha;
    }
  }
  return result;
}

function resizeTaps(from: number, to: number, name: string): Taps[] {
  const shrink = from / to;
  // As in Sharp, the finer kernels are for shrinking only.
  const kernel = shrink < 1 && name !== 'linear' ? KERNELS.cubic : KERNELS[name];
  return Array.from({ length: to }, (_, index) =>
    name === 'nearest' || shrink === 1
      ? { first: Math.floor((index + 0.5) * shrink), weights: Float32Array.of(1) }
      : tapsAround((index + 0.5) * shrink - 0.5, from, kernel, Math.max(1, shrink)),
  );
}

export function resample(image: Pixels, { width, height }: Size, kernel: string): Pixels {
  if (width === image.width && height === image.height) return image;
  return filterRows(
    filterRows(image, resizeTaps(image.width, width, kernel)),
    resizeTaps(image.height, height, kernel),
  );
}

function smooth(image: Pixels, kernel: Kernel): Pixels {
  const taps = (length: number) => Array.from({ length }, (_, index) => tapsAround(index, length, kernel));
  return filterRows(filterRows(image, taps(image.width)), taps(image.height));
}

/** The mean of each square of nine pixels. */
export const boxBlur = (image: Pixels): Pixels => smooth(image, { radius: 1, at: () => 1 });

/** The bell curve is cut off where it falls below `smallest`. */
export const gaussianBlur = (image: Pixels, sigma: number, smallest: number): Pixels =>
  smooth(image, {
    radius: sigma * Math.sqrt(-2 * Math.log(smallest)),
    at: (x) => Math.exp(-(x * x) / (2 * sigma * sigma)),
  });

// Composites one image over another, as Sharp does. Where either is transparent, the result differs a little from CSS
// and canvas. All values here run from 0 to 1.
import { mapPixels, type Pixels } from './pixels.ts';

/**
 * How much of the upper image, and of the lower one, is kept, given the alpha of each. The result's alpha follows from
 * that, unless it is given too.
 */
type Shares = (upper: number, lower: number) => [upper: number, lower: number, alpha?: number];

const OPERATORS: Record<string, Shares> = {
  clear: () => [0, 0],
  source: () => [1, 0],
  over: (upper) => [1, 1 - upper],
  in: (_, lower) => [lower, 0],
  out: (_, lower) => [1 - lower, 0],
  atop: (upper, lower) => [1, 1 - upper, lower],
  dest: () => [0, 1],
  'dest-over': (_, lower) => [1 - lower, 1],
  'dest-in': (upper) => [0, upper],
  'dest-out': (upper) => [0, 1 - upper],
  'dest-atop': (upper, lower) => [1 - lower, 1, upper],
  xor: (upper, lower) => [1 - lower, 1 - upper],
  add: () => [1, 1],
  saturate: (upper, lower) => [Math.min(upper, 1 - lower), 1, Math.min(1, upper + lower)],
};

type Mix = (upper: number, lower: number) => number;

const screen: Mix = (upper, lower) => upper + lower - upper * lower;
const hardLight: Mix = (upper, lower) => (upper <= 0.5 ? 2 * upper * lower : screen(2 * upper - 1, lower));
const softLight: Mix = (upper, lower) => {
  const lifted = lower <= 0.25 ? ((16 * lower - 12) * lower + 4) * lower : Math.sqrt(lower);
  return lower + (2 * upper - 1) * (upper <= 0.5 ? lower * (1 - lower) : lifted - lower);
};

const MIXES: Record<string, Mix> = {
  multiply: (upper, lower) => upper * lower,
  screen,
  overlay: (upper, lower) => hardLight(lower, upper),
  darken: Math.min,
  lighten: Math.max,
  'colour-dodge': (upper, lower) => (upper < 1 ? Math.min(1, lower / (1 - upper)) : 1),
  'colour-burn': (upper, lower) => (upper > 0 ? 1 - Math.min(1, (1 - lower) / upper) : 0),
  'hard-light': hardLight,
  'soft-light': softLight,
  difference: (upper, lower) => Math.abs(upper - lower),
  exclusion: (upper, lower) => upper + lower - 2 * upper * lower,
};

/** The two images have the same size. */
export function blend(base: Pixels, { data: overlay }: Pixels, mode: string): Pixels {
  const shares = OPERATORS[mode] ?? OPERATORS.over;
  const mix: Mix | undefined = MIXES[mode];
  const blended = mapPixels(base, (data, at) => {
    const upperAlpha = overlay[at + 3] / 255;
    const lowerAlpha = data[at + 3] / 255;
    const [upperShare, lowerShare, givenAlpha] = shares(upperAlpha, lowerAlpha);
    const alpha = givenAlpha ?? Math.min(1, upperAlpha * upperShare + lowerAlpha * lowerShare);
    for (let channel = at; channel < at + 3; channel++) {
      const upper = overlay[channel] / 255;
      const lower = data[channel] / 255;
      const mixed = mix ? (1 - lowerAlpha) * upper + lowerAlpha * mix(upper * upperAlpha, lower * lowerAlpha) : upper;
      data[channel] = alpha && (255 * (mixed * upperAlpha * upperShare + lower * lowerAlpha * lowerShare)) / alpha;
    }
    data[at + 3] = 255 * alpha;
  });
  return { ...blended, hasAlpha: true };
}

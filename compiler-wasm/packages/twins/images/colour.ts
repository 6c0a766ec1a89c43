// Operations on each pixel's colour. Like Sharp's, most of them work in the CIELAB space.
import { mapPixels, type Colour, type Pixels } from './pixels.ts';

type Triple = [number, number, number];

const LINEAR = Float32Array.from({ length: 256 }, (_, byte) =>
  byte <= 10 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4,
);
const toByte = (linear: number) => 255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055);

/** Daylight, D65. */
const WHITE = { x: 0.95047, z: 1.08883 };
const compress = (value: number) => (value > 0.008856 ? Math.cbrt(value) : 7.787 * value + 16 / 116);
const expand = (value: number) => (value > 0.2069 ? value ** 3 : (value - 16 / 116) / 7.787);

const luminance = (data: ArrayLike<number>, at: number) =>
  0.2126 * LINEAR[data[at]] + 0.7152 * LINEAR[data[at + 1]] + 0.0722 * LINEAR[data[at + 2]];

function toLab(data: ArrayLike<number>, at = 0): Triple {
  const [red, green, blue] = [LINEAR[data[at]], LINEAR[data[at + 1]], LINEAR[data[at + 2]]];
  const x = compress((0.4124 * red + 0.3576 * green + 0.1805 * blue) / WHITE.x);
  const y = compress(luminance(data, at));
  const z = compress((0.0193 * red + 0.1192 * green + 0.9505 * blue) / WHITE.z);
  return [116 * y - 16, 500 * (x - y), 200 * (y - z)];
}

function fromLab(lightness: number, a: number, b: number): Triple {
  const level = (lightness + 16) / 116;
  const [x, y, z] = [expand(level + a / 500) * WHITE.x, expand(level), expand(level - b / 200) * WHITE.z];
  return [
    toByte(3.2406 * x - 1.5372 * y - 0.4986 * z),
    toByte(-0.9689 * x + 1.8758 * y + 0.0415 * z),
    toByte(0.0557 * x - 0.204 * y + 1.057 * z),
  ];
}

const greyAt = (data: ArrayLike<number>, at: number) => Math.round(toByte(luminance(data, at)));

export const greyscale = (image: Pixels): Pixels =>
  mapPixels(image, (data, at) => data.fill(greyAt(data, at), at, at + 3));

/** The tint is strongest in the middle tones, so black and white stay as they are. */
export function tint(image: Pixels, colour: Colour): Pixels {
  const [, a, b] = toLab(colour.map(Math.round));
  const byGrey = Array.from({ length: 256 }, (_, grey) => {
    const [lightness] = toLab([grey, grey, grey]);
    const strength = 1 - 4 * (lightness / 100 - 0.5) ** 2;
    return fromLab(lightness, a * strength, b * strength);
  });
  return mapPixels(image, (data, at) => data.set(byGrey[greyAt(data, at)], at));
}

export type Modulation = Record<'brightness' | 'saturation' | 'hue' | 'lightness', number>;

export function modulate(image: Pixels, { brightness, saturation, hue, lightness }: Modulation): Pixels {
  const [sin, cos] = [Math.sin, Math.cos].map((wave) => wave((hue * Math.PI) / 180) * saturation);
  return mapPixels(image, (data, at) => {
    const [own, a, b] = toLab(data, at);
    data.set(fromLab(own * brightness + lightness, a * cos - b * sin, a * sin + b * cos), at);
  });
}

export function negate(image: Pixels, alphaToo: boolean): Pixels {
  const channels = alphaToo && image.hasAlpha ? 4 : 3;
  return mapPixels(image, (data, at) => {
    for (let channel = at; channel < at + channels; channel++) data[channel] = 255 - data[channel];
  });
}

/** Puts a colour behind the image, which then has no alpha. */
export function flatten(image: Pixels, background: Colour): Pixels {
  const flat = mapPixels(image, (data, at) => {
    const alpha = data[at + 3] / 255;
    for (let channel = 0; channel < 3; channel++)
      data[at + channel] = data[at + channel] * alpha + background[channel] * (1 - alpha);
    data[at + 3] = 255;
  });
  return { ...flat, hasAlpha: false };
}

export const withAlpha = (image: Pixels, alpha: number, hasAlpha: boolean): Pixels => ({
  ...mapPixels(image, (data, at) => void (data[at + 3] = alpha)),
  hasAlpha,
});

/** One channel, as a grey image. */
export const channelOf = (image: Pixels, channel: number): Pixels =>
  withAlpha(
    mapPixels(image, (data, at) => data.fill(data[at + channel], at, at + 3)),
    255,
    false,
  );

/** Moves each pixel's lightness away from that of a blurred copy. `boost` turns their difference into the change. */
export const unsharpMask = (image: Pixels, blurred: Pixels, boost: (difference: number) => number): Pixels =>
  mapPixels(image, (data, at) => {
    const [lightness, a, b] = toLab(data, at);
    data.set(fromLab(lightness + boost(lightness - toLab(blurred.data, at)[0]), a, b), at);
  });

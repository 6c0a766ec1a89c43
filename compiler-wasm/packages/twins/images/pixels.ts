export interface Size {
  width: number;
  height: number;
}

/** Red, green, blue and alpha, from 0 to 255. */
export type Colour = number[];

/** Every image is held as four bytes a pixel, with colours that are not multiplied by alpha. */
export interface Pixels extends Size {
  data: Uint8ClampedArray;
  /** Whether the image has an alpha channel, even one that is opaque all over. */
  hasAlpha: boolean;
}

export function blank({ width, height }: Size, hasAlpha: boolean): Pixels {
  return { width, height, hasAlpha, data: new Uint8ClampedArray(width * height * 4) };
}

/** Returns a view with one number for each pixel, for moving pixels without reading their channels. */
export const wholePixels = ({ data }: Pick<Pixels, 'data'>): Uint32Array =>
  new Uint32Array(data.buffer, data.byteOffset, data.length / 4);

export function filled(size: Size, colour: Colour, hasAlpha: boolean): Pixels {
  const image = blank(size, hasAlpha);
  wholePixels(image).fill(wholePixels({ data: Uint8ClampedArray.from(colour) })[0]);
  return image;
}

/** Creates an image from samples that are grey, grey and alpha, RGB or RGBA. */
export function fromChannels(samples: ArrayLike<number>, size: Size, channels: number): Pixels {
  const hasAlpha = channels % 2 === 0;
  const image = blank(size, hasAlpha);
  const { data } = image;
  const step = channels > 2 ? 1 : 0;
  for (let from = 0, to = 0; to < data.length; from += channels, to += 4) {
    data[to] = samples[from];
    data[to + 1] = samples[from + step];
    data[to + 2] = samples[from + 2 * step];
    data[to + 3] = hasAlpha ? samples[from + channels - 1] : 255;
  }
  return image;
}

/** The indices of the channels that an image really has. */
export const channelsOf = ({ hasAlpha }: Pixels, isGrey: boolean): number[] => [
  ...(isGrey ? [0] : [0, 1, 2]),
  ...(hasAlpha ? [3] : []),
];

export function toChannels({ data }: Pixels, channels: number[]): Uint8Array {
  const samples = new Uint8Array((data.length / 4) * channels.length);
  for (let from = 0, to = 0; from < data.length; from += 4)
    for (let index = 0; index < channels.length; index++) samples[to++] = data[from + channels[index]];
  return samples;
}

/** Copies an image, and calls `change` for each pixel of the copy. `at` is the index of the pixel's first byte. */
export function mapPixels(image: Pixels, change: (data: Uint8ClampedArray, at: number) => void): Pixels {
  const data = image.data.slice();
  for (let at = 0; at < data.length; at += 4) change(data, at);
  return { ...image, data };
}

export const unpremultiply = (image: Pixels): Pixels =>
  mapPixels(image, (data, at) => {
    for (let channel = at; channel < at + 3; channel++) data[channel] = (data[channel] * 255) / data[at + 3];
  });

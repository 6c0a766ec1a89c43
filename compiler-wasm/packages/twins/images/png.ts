import { convertIndexedToRgb, decode, encode, type DecodedPng } from 'fast-png';
import { channelsOf, fromChannels, toChannels, type Pixels } from './pixels.ts';

/**
 * Returns one number for each sample. Below eight bits, several samples share a byte, and each row starts a new byte.
 */
function samplesOf({ data, depth, width, height }: DecodedPng): ArrayLike<number> {
  if (depth >= 8) return data;
  const rowBytes = Math.ceil((width * depth) / 8);
  return Uint8Array.from({ length: width * height }, (_, index) => {
    const bit = (index % width) * depth;
    return (data[Math.floor(index / width) * rowBytes + (bit >> 3)] >> (8 - depth - (bit % 8))) & (2 ** depth - 1);
  });
}

export function decodePng(bytes: Uint8Array): Pixels {
  const png = decode(bytes);
  const { palette, channels, depth, transparency } = png;
  // An image in full colour may still suggest a palette.
  if (palette && channels === 1) return fromChannels(convertIndexedToRgb(png), png, palette[0].length);
  const samples = samplesOf(png);
  const scale = 255 / (2 ** depth - 1);
  const image = fromChannels(
    depth === 8 ? samples : Uint8ClampedArray.from(samples, (value) => value * scale),
    png,
    channels,
  );
  if (!transparency?.length) return image;
  for (let pixel = 0; pixel < png.width * png.height; pixel++)
    if (transparency.every((value, channel) => samples[pixel * channels + channel] === value))
      image.data[pixel * 4 + 3] = 0;
  return { ...image, hasAlpha: true };
}

export function encodePng(image: Pixels, isGrey: boolean, level: number, isInterlaced: boolean): Uint8Array {
  const channels = channelsOf(image, isGrey);
  return encode(
    { width: image.width, height: image.height, channels: channels.length, data: toChannels(image, channels) },
    { zlib: { level: level as 6 }, interlace: isInterlaced ? 'Adam7' : 'null' },
  );
}

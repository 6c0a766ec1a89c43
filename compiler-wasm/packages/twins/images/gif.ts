import { GIFEncoder, applyPalette, quantize } from 'gifenc';
import { decompressFrame, parseGIF } from 'gifuct-js';
import { blank, type Pixels } from './pixels.ts';

function parse(bytes: Uint8Array) {
  const gif = parseGIF(new Uint8Array(bytes).buffer);
  const frames = gif.frames.filter((frame) => 'image' in frame);
  return { gif, frames, hasAlpha: frames.some(({ gce }) => gce?.extras.transparentColorGiven) };
}

export function describeGif(bytes: Uint8Array): { pages: number; hasAlpha: boolean } {
  const { frames, hasAlpha } = parse(bytes);
  return { pages: frames.length, hasAlpha };
}

/** Decodes only the first frame. */
export function decodeGif(bytes: Uint8Array): Pixels {
  const { gif, frames, hasAlpha } = parse(bytes);
  const { dims, patch } = decompressFrame(frames[0], gif.gct, true);
  const image = blank(gif.lsd, hasAlpha);
  const rowBytes = Math.min(dims.width, image.width - dims.left) * 4;
  for (let row = 0; row < Math.min(dims.height, image.height - dims.top); row++) {
    const start = row * dims.width * 4;
    image.data.set(patch.subarray(start, start + rowBytes), ((dims.top + row) * image.width + dims.left) * 4);
  }
  if (!hasAlpha) for (let at = 3; at < image.data.length; at += 4) image.data[at] = 255;
  return image;
}

/** A GIF has 256 colours, of which one may stand for a transparent pixel. */
export function encodeGif({ data, width, height }: Omit<Pixels, 'hasAlpha'>): Uint8Array {
  const colours = quantize(data, 255);
  const transparentIndex = colours.length;
  const indices = applyPalette(data, colours).map((index, pixel) =>
    data[pixel * 4 + 3] < 128 ? transparentIndex : index,
  );
  const encoder = GIFEncoder();
  const transparent = indices.includes(transparentIndex);
  encoder.writeFrame(indices, width, height, { palette: [...colours, [0, 0, 0]], transparent, transparentIndex });
  encoder.finish();
  return encoder.bytes();
}

// Operations that move pixels.
import { blank, filled, wholePixels, type Colour, type Pixels, type Size } from './pixels.ts';

export interface Area extends Size {
  left: number;
  top: number;
}

/**
 * Fills `result` from `image`. `source` returns the index of the pixel for a position, or -1 to keep the background.
 */
function rearrange(image: Pixels, result: Pixels, source: (x: number, y: number) => number): Pixels {
  const [from, to] = [wholePixels(image), wholePixels(result)];
  for (let y = 0, at = 0; y < result.height; y++)
    for (let x = 0; x < result.width; x++, at++) {
      const index = source(x, y);
      if (index >= 0) to[at] = from[index];
    }
  return result;
}

export const flip = (image: Pixels): Pixels =>
  rearrange(image, blank(image, image.hasAlpha), (x, y) => (image.height - 1 - y) * image.width + x);

export const flop = (image: Pixels): Pixels =>
  rearrange(image, blank(image, image.hasAlpha), (x, y) => y * image.width + image.width - 1 - x);

/** Clockwise, by a multiple of 90 degrees. */
export function turn(image: Pixels, degrees: number): Pixels {
  const { width, height } = image;
  const quarters = (((degrees / 90) % 4) + 4) % 4;
  if (quarters % 2 === 0) return quarters ? flip(flop(image)) : image;
  return rearrange(image, blank({ width: height, height: width }, image.hasAlpha), (x, y) =>
    quarters === 1 ? (height - 1 - x) * width + y : x * width + width - 1 - y,
  );
}

/** Sets an image upright, given its EXIF orientation. */
export function orient(image: Pixels, orientation = 1): Pixels {
  const turned = turn(image, [0, 0, 180, 180, 90, 90, 270, 270][orientation - 1] ?? 0);
  return [2, 4, 5, 7].includes(orientation) ? flop(turned) : turned;
}

/** Clockwise, by any angle. The result is large enough for the corners. */
export function rotate(image: Pixels, degrees: number, background: Colour): Pixels {
  const { width, height, data } = image;
  const [sin, cos] = [Math.sin((degrees * Math.PI) / 180), Math.cos((degrees * Math.PI) / 180)];
  const span = (along: number, across: number) => Math.round(Math.abs(along * cos) + Math.abs(across * sin));
  const result = blank(
    { width: span(width, height), height: span(height, width) },
    image.hasAlpha || background[3] < 255,
  );
  const sample = (x: number, y: number, channel: number) =>
    x < 0 || y < 0 || x >= width || y >= height ? background[channel] : data[(y * width + x) * 4 + channel];
  for (let row = 0, at = 0; row < result.height; row++)
    for (let column = 0; column < result.width; column++) {
      const dx = column + 0.5 - result.width / 2;
      const dy = row + 0.5 - result.height / 2;
      const x = dx * cos + dy * sin + width / 2 - 0.5;
      const y = dy * cos - dx * sin + height / 2 - 0.5;
      const left = Math.floor(x);
      const top = Math.floor(y);
      for (let channel = 0; channel < 4; channel++) {
        const upper = sample(left, top, channel) * (left + 1 - x) + sample(left + 1, top, channel) * (x - left);
        const lower = sample(left, top + 1, channel) * (left + 1 - x) + sample(left + 1, top + 1, channel) * (x - left);
        result.data[at++] = upper * (top + 1 - y) + lower * (y - top);
      }
    }
  return result;
}

const wrap = (index: number, length: number) => ((index % length) + length) % length;

/** For each way of extending an image, maps an index that may be outside the image to the row or column to use. */
const EDGES = {
  background: (index, length) => (index >= 0 && index < length ? index : -1),
  copy: (index, length) => Math.min(length - 1, Math.max(0, index)),
  repeat: wrap,
  mirror: (index, length) => Math.min(wrap(index, 2 * length), wrap(-index - 1, 2 * length)),
} satisfies Record<string, (index: number, length: number) => number>;

export type Edge = keyof typeof EDGES;

/**
 * Extracts an area that may extend beyond the image. `beyond` is a colour for that part, or a way to extend the image.
 */
export function reframe(image: Pixels, area: Area, beyond: Colour | Edge): Pixels {
  const isColour = typeof beyond !== 'string';
  const edge = EDGES[isColour ? 'background' : beyond];
  const result = isColour ? filled(area, beyond, image.hasAlpha || beyond[3] < 255) : blank(area, image.hasAlpha);
  return rearrange(image, result, (x, y) => {
    const column = edge(x + area.left, image.width);
    const row = edge(y + area.top, image.height);
    return column < 0 || row < 0 ? -1 : row * image.width + column;
  });
}

export function extract(image: Pixels, area: Area): Pixels {
  if (area.left + area.width > image.width || area.top + area.height > image.height || !area.width || !area.height)
    throw new Error('extract_area: bad extract area');
  return reframe(image, area, 'copy');
}

export interface TrimOptions {
  /** Defaults to the colour of the first pixel. */
  background?: Colour;
  threshold: number;
  /** Without this, specks and hairlines count as background. */
  isLineArt: boolean;
  margin: number;
}

/** Returns the area inside the border of background. For an image that is all background, returns the whole image. */
export function findContent(image: Pixels, { background, threshold, isLineArt, margin }: TrimOptions): Area {
  const { width, height, data } = image;
  const plain = background ?? [...data.subarray(0, 4)];
  const differs = new Uint8Array(width * height).map((_, pixel) => {
    const alpha = data[pixel * 4 + 3];
    for (let channel = 0; channel < 3; channel++)
      if ((Math.abs(data[pixel * 4 + channel] - plain[channel]) * alpha) / 255 > threshold) return 1;
    return Number(image.hasAlpha && Math.abs(alpha - plain[3]) > threshold);
  });
  const differingAround = (x: number, y: number) => {
    let count = 0;
    for (let dy = -1; dy <= 1; dy++)
      for (let dx = -1; dx <= 1; dx++) count += differs[EDGES.copy(y + dy, height) * width + EDGES.copy(x + dx, width)];
    return count;
  };
  let [left, top, right, bottom] = [width, height, -1, -1];
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) {
      if (isLineArt ? !differs[y * width + x] : differingAround(x, y) < 5) continue;
      left = Math.min(left, x);
      right = Math.max(right, x);
      top = Math.min(top, y);
      bottom = y;
    }
  if (right < 0) return { left: 0, top: 0, width, height };
  const corner = { left: Math.max(0, left - margin), top: Math.max(0, top - margin) };
  return {
    ...corner,
    width: Math.min(width - corner.left, right - left + 1 + 2 * margin),
    height: Math.min(height - corner.top, bottom - top + 1 + 2 * margin),
  };
}

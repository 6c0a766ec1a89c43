// Sharp's arithmetic for `resize()` and for gravity.
import type { Size } from '../images/pixels.ts';
import type { Options } from './options.ts';

type Resize = Pick<Options, 'width' | 'height' | 'canvas' | 'withoutEnlargement' | 'withoutReduction'>;

/** Returns the factors by which the width and the height are divided. */
function shrinks(source: Size, { width, height, canvas, withoutEnlargement, withoutReduction }: Resize): number[] {
  const asked = [source.width / width, source.height / height];
  const given = asked.filter((shrink) => shrink > 0);
  if (!given.length) return [1, 1];
  const uniform = (canvas === 'crop' || canvas === 'min' ? Math.min : Math.max)(...given);
  return [source.width, source.height].map((length, axis) => {
    const shrink = canvas !== 'ignore_aspect' ? uniform : asked[axis] > 0 ? asked[axis] : 1;
    return Math.min(length, withoutReduction ? Math.min(1, shrink) : withoutEnlargement ? Math.max(1, shrink) : shrink);
  });
}

/** The size to which the whole image is scaled, before any of it is cut off or any background is added. */
export function scaledSize(source: Size, resize: Resize): Size {
  const [across, down] = shrinks(source, resize);
  return { width: Math.round(source.width * (1 / across)), height: Math.round(source.height * (1 / down)) };
}

/**
 * Like `scaledSize`, for a JPEG. Sharp first has the decoder shrink a JPEG by 2, 4 or 8, which rounds down and so can
 * change the final size by a pixel.
 */
export function scaledJpegSize(source: Size, resize: Resize): Size {
  const shrink = Math.min(...shrinks(source, resize));
  const largest = [8, 4, 2].find((factor) => shrink >= factor) ?? 1;
  const factor = largest > 1 && Math.floor(shrink) === largest ? largest / 2 : largest;
  return scaledSize({ width: Math.floor(source.width / factor), height: Math.floor(source.height / factor) }, resize);
}

/** For each of Sharp's gravity numbers, the shares of the spare width and height that go to the left and to the top. */
const GRAVITIES = [
  [0.5, 0.5],
  [0.5, 0],
  [1, 0.5],
  [0.5, 1],
  [0, 0.5],
  [1, 0],
  [1, 1],
  [0, 1],
  [0, 0],
];

export const isGravity = (position: number): boolean => position < GRAVITIES.length;

/** Where a smaller box lies in a larger one. `round` says which side gets an odd pixel. */
export function place(inner: Size, outer: Size, gravity: number, round = Math.ceil): { left: number; top: number } {
  const [x, y] = GRAVITIES[gravity] ?? GRAVITIES[0];
  return { left: round((outer.width - inner.width) * x), top: round((outer.height - inner.height) * y) };
}

// Sharp's arithmetic for `resize()` and for gravity.
import type { Size } from '../images/pixels.ts';
import type { Options } from './options.ts';

type Resize = Pick<Options, 'width' | 'height' | 'canvas' | 'withoutEnlargement' | 'withoutReduction'>;

/** The size to which the whole image is scaled, before any of it is cut off or any background is added. */
export function scaledSize(
  source: Size,
  { width, height, canvas, withoutEnlargement, withoutReduction }: Resize,
): Size {
  const asked = [source.width / width, source.height / height];
  const given = asked.filter((shrink) => shrink > 0);
  if (!given.length) return { width: source.width, height: source.height };
  const uniform = (canvas === 'crop' || canvas === 'min' ? Math.min : Math.max)(...given);
  const scale = (length: number, own: number) => {
    const shrink = canvas !== 'ignore_aspect' ? uniform : own > 0 ? own : 1;
    const allowed = withoutReduction ? Math.min(1, shrink) : withoutEnlargement ? Math.max(1, shrink) : shrink;
    return Math.max(1, Math.round(length * (1 / allowed)));
  };
  return { width: scale(source.width, asked[0]), height: scale(source.height, asked[1]) };
}

/** By Sharp's number for a gravity: the share of the spare width that goes to the left, and of the height to the top. */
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

// Sharp's geometry for `resize()` with `withoutEnlargement`, which is how Astro calls it.

export interface Size {
  width: number;
  height: number;
}

export interface Resize extends Partial<Size> {
  fit?: 'cover' | 'fill' | 'inside' | 'outside';
  position?: string;
}

/** Scale the whole image to `scaled`, then keep `output` of it from `left` and `top`. */
export interface Plan {
  scaled: Size;
  output: Size;
  left: number;
  top: number;
}

const POSITIONS =
  /^(cent(er|re)|entropy|attention|top|bottom|(left|right)( top| bottom)?|(north|south)(east|west)?|east|west)$/;

/** Returns the fractions of the cropped width and height that are removed from the left and from the top. */
function gravity(position: string): [x: number, y: number] {
  if (!POSITIONS.test(position))
    throw new Error(`Expected valid position/gravity/strategy for position but received ${position}`);
  const along = (start: RegExp, end: RegExp) => (start.test(position) ? 0 : end.test(position) ? 1 : 0.5);
  return [along(/left|west/, /right|east/), along(/top|north/, /bottom|south/)];
}

export const checkPosition = (position = 'center'): void => void gravity(position);

export function planResize(source: Size, { width, height, fit = 'cover', position = 'center' }: Resize): Plan {
  const ratios = [width && width / source.width, height && height / source.height].filter(
    (ratio) => !!ratio,
  ) as number[];
  const uniform = ratios.length ? (fit === 'inside' ? Math.min : Math.max)(...ratios) : 1;
  const [x, y] = fit === 'fill' && ratios.length === 2 ? ratios : [uniform, uniform];
  const scale = (length: number, ratio: number) => Math.max(1, Math.round(length * Math.min(1, ratio)));
  const scaled = { width: scale(source.width, x), height: scale(source.height, y) };
  const output =
    fit === 'cover' && width && height
      ? { width: Math.min(width, scaled.width), height: Math.min(height, scaled.height) }
      : scaled;
  const [fromLeft, fromTop] = gravity(position);
  return {
    scaled,
    output,
    left: Math.ceil((scaled.width - output.width) * fromLeft),
    top: Math.ceil((scaled.height - output.height) * fromTop),
  };
}

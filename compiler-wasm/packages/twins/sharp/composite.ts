import type { Services } from '../services.ts';
import { blend } from '../images/blend.ts';
import { orient, reframe } from '../images/geometry.ts';
import { unpremultiply, type Pixels } from '../images/pixels.ts';
import { openInput } from './input.ts';
import { place } from './layout.ts';
import type { Overlay } from './options.ts';

const TRANSPARENT = [0, 0, 0, 0];

/** The overlay, repeated or padded to the size of the image below it. */
function spread(layer: Pixels, { width, height }: Pixels, overlay: Overlay): Pixels {
  const { left, top } = overlay.hasOffset ? overlay : place(layer, { width, height }, overlay.gravity);
  if (!overlay.tile) return reframe(layer, { left: -left, top: -top, width, height }, TRANSPARENT);
  // Sharp crops the image's size out of a grid of whole tiles. The grid has an odd count along each centred axis.
  const centred = place({ width: 0, height: 0 }, { width: 2, height: 2 }, overlay.gravity);
  const sheetLength = (length: number, tile: number, side: number) => (Math.ceil(length / tile) | (side % 2)) * tile;
  const sheet = {
    width: sheetLength(width, layer.width, centred.left),
    height: sheetLength(height, layer.height, centred.top),
  };
  const corner = overlay.hasOffset
    ? { left: Math.min(left, sheet.width - width), top: Math.min(top, sheet.height - height) }
    : place({ width, height }, sheet, overlay.gravity);
  return reframe(layer, { ...corner, width, height }, 'repeat');
}

export async function composite(services: Services, base: Pixels, overlay: Overlay): Promise<Pixels> {
  const { header, decode } = await openInput(services, overlay.input);
  const layer = orient(await decode(), overlay.input.autoOrient ? header.orientation : 1);
  if (layer.width > base.width || layer.height > base.height)
    throw new Error('Image to composite must have same dimensions or smaller');
  return blend(base, spread(overlay.premultiplied ? unpremultiply(layer) : layer, base, overlay), overlay.blend);
}

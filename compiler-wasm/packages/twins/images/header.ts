// Reads an image's header into the fields of Sharp's `metadata()`, without decoding any pixels.
import { imageSize } from 'image-size';
import type { Size } from './pixels.ts';

export interface Header extends Size {
  format: 'jpeg' | 'png' | 'webp' | 'gif' | 'heif' | 'tiff' | 'svg' | 'raw';
  channels: number;
  /** The EXIF orientation, from 1 to 8. */
  orientation?: number;
  pages?: number;
  density?: number;
  isProgressive?: boolean;
  isPalette?: boolean;
  hasProfile?: boolean;
  compression?: string;
}

type Details = Omit<Header, keyof Size>;

const textAt = (bytes: Uint8Array, at: number, length: number) =>
  new TextDecoder('latin1').decode(bytes.subarray(at, at + length));
const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

function png(bytes: Uint8Array): Details {
  const view = viewOf(bytes);
  const chunks = new Map<string, number>();
  for (let at = 8; at + 12 <= bytes.length; at += 12 + view.getUint32(at)) chunks.set(textAt(bytes, at + 4, 4), at + 8);
  const [colourType, , , interlace] = bytes.subarray(25);
  const hasAlpha = (colourType & 4) > 0 || chunks.has('tRNS');
  const resolution = chunks.get('pHYs');
  const METRES_PER_INCH = 0.0254;
  return {
    format: 'png',
    channels: (colourType & 2 ? 3 : 1) + Number(hasAlpha),
    density: resolution && bytes[resolution + 8] ? Math.round(view.getUint32(resolution) * METRES_PER_INCH) : 72,
    isProgressive: interlace > 0,
    isPalette: colourType === 3,
    hasProfile: chunks.has('iCCP'),
  };
}

function jpeg(bytes: Uint8Array): Details {
  const view = viewOf(bytes);
  const details: Details = { format: 'jpeg', channels: 3, density: 72 };
  for (let at = 2; at + 16 < bytes.length; at += 2 + view.getUint16(at + 2)) {
    const marker = bytes[at + 1];
    const isInInches = textAt(bytes, at + 4, 4) === 'JFIF' && bytes[at + 11] === 1;
    if (isInInches) details.density = view.getUint16(at + 12);
    details.hasProfile ||= textAt(bytes, at + 4, 11) === 'ICC_PROFILE';
    const isFrame = marker >= 0xc0 && marker <= 0xc2;
    // Four channels are CMYK, which has no alpha.
    if (isFrame) return { ...details, channels: Math.min(3, bytes[at + 9]), isProgressive: marker === 0xc2 };
  }
  return details;
}

function webp(bytes: Uint8Array): Details {
  const view = viewOf(bytes);
  const chunks: string[] = [];
  for (let at = 12; at + 8 <= bytes.length; at += 8 + 2 * Math.ceil(view.getUint32(at + 4, true) / 2))
    chunks.push(textAt(bytes, at, 4));
  const ALPHA_FLAG = 0x10;
  const flags = chunks[0] === 'VP8X' ? bytes[20] : chunks[0] === 'VP8L' ? bytes[24] : 0;
  const pages = chunks.filter((name) => name === 'ANMF').length;
  return {
    format: 'webp',
    channels: flags & ALPHA_FLAG ? 4 : 3,
    hasProfile: chunks.includes('ICCP'),
    ...(pages && { pages }),
  };
}

async function detailsOf(type: string | undefined, bytes: Uint8Array): Promise<Details | undefined> {
  if (type === 'png') return png(bytes);
  if (type === 'jpg') return jpeg(bytes);
  if (type === 'webp') return webp(bytes);
  if (type === 'tiff') return { format: 'tiff', channels: 3 };
  if (type === 'avif') {
    const hasAlpha = textAt(bytes, 0, 4096).includes('auxiliary:alpha');
    return { format: 'heif', compression: 'av1', pages: 1, channels: hasAlpha ? 4 : 3 };
  }
  if (type === 'gif') {
    const { pages, hasAlpha } = (await import('./gif.ts')).describeGif(bytes);
    return { format: 'gif', pages, isPalette: true, channels: hasAlpha ? 4 : 3 };
  }
}

export const isSvg = (bytes: Uint8Array): boolean =>
  /^\s*<[^]*?(?<=<|:)svg[\s>]/.test(new TextDecoder().decode(bytes.subarray(0, 8192)));

/** Resolves to undefined for an SVG, or for bytes that are not an image. */
export async function readHeader(bytes: Uint8Array): Promise<Header | undefined> {
  try {
    const { width, height, orientation, type } = imageSize(bytes);
    const details = await detailsOf(type, bytes);
    return details && { width, height, ...details, ...(orientation && { orientation }) };
  } catch {
    return undefined;
  }
}

import { notAvailable, readBytes, type Services } from '../services.ts';
import { isSvg, readHeader, type Header } from '../images/header.ts';
import { filled, fromChannels, unpremultiply, type Pixels } from '../images/pixels.ts';
import type { Input } from './options.ts';

export interface Source {
  header: Header;
  /** An SVG is rendered at this scale. Any other image keeps its size. */
  decode(scale?: number): Promise<Pixels>;
}

const DEFAULT_DENSITY = 72;

async function openSvg(services: Services, bytes: Uint8Array, density = DEFAULT_DENSITY): Promise<Source> {
  const { FALLBACK_FAMILY, fallbackFonts, hasText, loadResvg, parseSvg } = await import('../images/svg.ts');
  await loadResvg(services);
  const measured = parseSvg(bytes, { dpi: DEFAULT_DENSITY });
  const zoom = density / DEFAULT_DENSITY;
  const [width, height] = [measured.width, measured.height].map((length) => Math.max(1, Math.round(length * zoom)));
  measured.free();
  return {
    header: { format: 'svg', width, height, channels: 4, density },
    async decode(scale = 1) {
      const font = { fontBuffers: hasText(bytes) ? fallbackFonts(services) : [], defaultFontFamily: FALLBACK_FAMILY };
      const drawing = parseSvg(bytes, { dpi: DEFAULT_DENSITY, font, fitTo: { mode: 'zoom', value: zoom * scale } });
      const drawn = drawing.render();
      const image = unpremultiply(fromChannels(drawn.pixels, drawn, 4));
      drawn.free();
      drawing.free();
      return image;
    },
  };
}

async function decodeFile(
  services: Services,
  bytes: Uint8Array,
  { format, channels, pages = 1 }: Header,
  input: Input,
): Promise<Pixels> {
  const wantsFirstFrame = (input.pages ?? 1) === 1 && !input.page;
  if (pages > 1 && !(format === 'gif' && wantsFirstFrame)) throw notAvailable('Reading an animation with Sharp');
  if (format === 'png') return (await import('../images/png.ts')).decodePng(bytes);
  if (format === 'gif') return (await import('../images/gif.ts')).decodeGif(bytes);
  if (format !== 'jpeg' && format !== 'webp' && format !== 'heif')
    throw notAvailable(`Reading ${format.toUpperCase()} with Sharp`);
  const { data, width, height } = await (await import('../images/codecs.ts')).decoders[format](services, bytes);
  return { data, width, height, hasAlpha: channels === 4 };
}

function openRaw({
  buffer,
  rawWidth = 0,
  rawHeight = 0,
  rawChannels: channels = 0,
  rawDepth,
  rawPremultiplied,
}: Input): Source {
  if (rawDepth !== 'uchar') throw notAvailable(`Sharp's raw input of depth "${rawDepth}"`, 'Use a Uint8Array');
  const header: Header = { format: 'raw', width: rawWidth, height: rawHeight, channels };
  const needed = rawWidth * rawHeight * channels;
  if (buffer!.length < needed)
    throw new Error(`VipsImage: memory area too small --- should be ${needed} bytes, you passed ${buffer!.length}`);
  const read = () => fromChannels(buffer!, header, channels);
  return { header, decode: async () => (rawPremultiplied ? unpremultiply(read()) : read()) };
}

function openCreated({
  createWidth = 0,
  createHeight = 0,
  createChannels: channels = 0,
  createBackground,
}: Input): Source {
  if (!createBackground) throw notAvailable("Sharp's `create.noise`");
  const header: Header = { format: 'raw', width: createWidth, height: createHeight, channels };
  const colour = channels === 4 ? createBackground : [...createBackground.slice(0, 3), 255];
  return { header, decode: async () => filled(header, colour, channels === 4) };
}

async function open(services: Services, input: Input): Promise<Source> {
  if (input.textValue) throw notAvailable("Sharp's `text` input", 'Draw the text in an SVG');
  if (input.svgStylesheet) throw notAvailable("Sharp's `svg.stylesheet`", 'Put a <style> in the SVG');
  if (input.createWidth) return openCreated(input);
  if (input.rawWidth && input.buffer) return openRaw(input);
  const bytes = input.buffer ?? readBytes(services, input.file ?? '');
  if (!bytes) throw new Error(`Input file is missing: ${input.file}`);
  if (isSvg(bytes)) return openSvg(services, bytes, input.density);
  const header = await readHeader(bytes);
  if (!header) throw new Error(`Input ${input.buffer ? 'buffer' : 'file'} contains unsupported image format`);
  return { header, decode: () => decodeFile(services, bytes, header, input) };
}

export async function openInput(services: Services, input: Input): Promise<Source> {
  const source = await open(services, input);
  const { width, height } = source.header;
  if (input.limitInputPixels && width * height > input.limitInputPixels)
    throw new Error('Input image exceeds pixel limit');
  return source;
}

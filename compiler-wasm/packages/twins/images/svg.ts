// Draws SVG with resvg, for the twins of Sharp and of resvg-js.
import { initWasm, Resvg, type ResvgRenderOptions } from '@resvg/resvg-wasm';
import wasmPath from '@resvg/resvg-wasm/index_bg.wasm';
import sansBold from 'dejavu-fonts-ttf/ttf/DejaVuSans-Bold.ttf';
import sans from 'dejavu-fonts-ttf/ttf/DejaVuSans.ttf';
import { asText } from '../../../core/files/file-system.ts';
import { loadOnce, warn, type Services } from '../services.ts';

export const FALLBACK_FAMILY = 'DejaVu Sans';

export const loadResvg = (services: Services): Promise<void> =>
  loadOnce(services, 'resvg', async () => initWasm(await services.assets.compileWasm(wasmPath)));

export const hasText = (svg: string | Uint8Array): boolean => /<(\w+:)?text[\s>]/.test(asText(svg));

const fonts = new WeakMap<Services['assets'], Uint8Array[]>();

/** Returns the fonts that are used in place of system fonts, which a browser does not let the engine read. */
export function fallbackFonts(services: Services): Uint8Array[] {
  warn(
    services,
    `Text in an SVG that is turned into an image is drawn in ${FALLBACK_FAMILY}: there are no system fonts here.`,
  );
  if (!fonts.has(services.assets))
    fonts.set(
      services.assets,
      [sans, sansBold].map((path) => services.assets.readNow(path)),
    );
  return fonts.get(services.assets)!;
}

/** `loadResvg` must have finished. The caller frees what this returns, or leaves it to the garbage collector. */
export const parseSvg = (svg: string | Uint8Array, options: ResvgRenderOptions): InstanceType<typeof Resvg> =>
  new Resvg(svg, options);

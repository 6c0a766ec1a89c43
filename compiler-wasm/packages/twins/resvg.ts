// `@resvg/resvg-js`, backed by its WebAssembly build. Its calls are synchronous, so the build is downloaded on import.
import { Resvg as WasmResvg, type ResvgRenderOptions, type SystemFontsOptions } from '@resvg/resvg-wasm';
import { Buffer } from '../../node/buffer.ts';
import { fullPath, readBytes, warn, type Services } from './services.ts';
import { fallbackFonts, hasText, loadResvg } from './images/svg.ts';

type Svg = string | Uint8Array;
type Options = (Omit<ResvgRenderOptions, 'font'> & { font?: SystemFontsOptions; logLevel?: string }) | null;
type Rendered = ReturnType<InstanceType<typeof WasmResvg>['render']>;

function readFonts(services: Services, { fontFiles = [], fontDirs = [] }: SystemFontsOptions): Uint8Array[] {
  const inFolders = fontDirs.flatMap((folder) => [...services.files.walk(fullPath(folder))]);
  return [...fontFiles, ...inFolders.filter((path) => /\.[ot]t[fc]$/i.test(path))].flatMap((path) => {
    const bytes = readBytes(services, path);
    if (!bytes) warn(services, `resvg cannot load the font ${path}, which does not exist.`);
    return bytes ? [bytes] : [];
  });
}

/** The WebAssembly build takes its fonts as bytes, and has no log. */
function wasmOptions(services: Services, svg: Svg, options?: Options): ResvgRenderOptions {
  const font = options?.font ?? {};
  const own = readFonts(services, font);
  const needsFallback = !own.length && font.loadSystemFonts !== false && hasText(svg);
  const fontBuffers = needsFallback ? fallbackFonts(services) : own;
  return { ...options, logLevel: undefined, font: { ...font, fontBuffers } } as ResvgRenderOptions;
}

/** The native build gives Buffers. */
function withBuffers(image: Rendered): Rendered {
  const asPng = image.asPng.bind(image);
  const pixels = () => Reflect.get(Object.getPrototypeOf(image), 'pixels', image) as Uint8Array;
  return Object.defineProperties(image, {
    asPng: { value: () => Buffer.from(asPng()) },
    pixels: { get: () => Buffer.from(pixels()) },
  });
}

export async function createTwin(services: Services): Promise<object> {
  await loadResvg(services);

  class Resvg extends WasmResvg {
    constructor(svg: Svg, options?: Options) {
      super(svg, wasmOptions(services, svg, options));
    }

    override render(): Rendered {
      return withBuffers(super.render());
    }
  }

  async function renderAsync(svg: Svg, options?: Options, signal?: AbortSignal | null): Promise<Rendered> {
    signal?.throwIfAborted();
    return services.reporter.withTool(() => new Resvg(svg, options).render());
  }

  return { Resvg, renderAsync };
}

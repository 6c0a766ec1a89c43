// JPEG, WebP and AVIF, as WebAssembly. Each direction of each format is downloaded when it is first needed.
import avifDecoder from '@jsquash/avif/codec/dec/avif_dec.wasm';
import avifEncoder from '@jsquash/avif/codec/enc/avif_enc.wasm';
import { defaultOptions as avifDefaults } from '@jsquash/avif/meta.js';
import { initEmscriptenModule } from '@jsquash/avif/utils.js';
import jpegDecoder from '@jsquash/jpeg/codec/dec/mozjpeg_dec.wasm';
import jpegEncoder from '@jsquash/jpeg/codec/enc/mozjpeg_enc.wasm';
import { defaultOptions as jpegDefaults } from '@jsquash/jpeg/meta.js';
import webpDecoder from '@jsquash/webp/codec/dec/webp_dec.wasm';
import webpEncoder from '@jsquash/webp/codec/enc/webp_enc_simd.wasm';
import { defaultOptions as webpDefaults } from '@jsquash/webp/meta.js';
import { loadOnce, type Services } from '../services.ts';
import type { Pixels } from './pixels.ts';

export type Rgba = Omit<Pixels, 'hasAlpha'>;

/** Each image gets its own codec instance, because an instance never releases memory, and a bad image can break it. */
async function run<Codec extends EmscriptenWasm.Module, Result>(
  services: Services,
  name: string,
  wasmPath: string,
  script: Promise<{ default: EmscriptenWasm.ModuleFactory<Codec> }>,
  work: (codec: Codec) => Result | null,
): Promise<Result> {
  const [module, factory] = await Promise.all([
    loadOnce(services, `the ${name}`, () => services.assets.compileWasm(wasmPath)),
    script,
  ]);
  const complaints: string[] = [];
  const printErr = (line: string) => void complaints.push(line);
  const codec = await initEmscriptenModule(factory.default, module, { printErr } as object);
  return services.reporter.withTool(() => {
    try {
      const result = work(codec);
      if (result) return result;
    } catch (error) {
      complaints.push((error as Error).message);
    }
    throw new Error(
      `The ${name} failed: ${complaints[0] ?? 'the image is damaged, or of a kind that it does not know'}`,
    );
  });
}

type Bytes = Uint8Array<ArrayBuffer>;

export const decoders = {
  jpeg: (services, bytes) =>
    run(services, 'JPEG decoder', jpegDecoder, import('@jsquash/jpeg/codec/dec/mozjpeg_dec.js'), (codec) =>
      codec.decode(bytes as Bytes, false),
    ),
  webp: (services, bytes) =>
    run(services, 'WebP decoder', webpDecoder, import('@jsquash/webp/codec/dec/webp_dec.js'), (codec) =>
      codec.decode(bytes as Bytes),
    ),
  heif: (services, bytes) =>
    run(services, 'AVIF decoder', avifDecoder, import('@jsquash/avif/codec/dec/avif_dec.js'), (codec) =>
      codec.decode(bytes as Bytes, 8),
    ),
} satisfies Record<string, (services: Services, bytes: Uint8Array) => Promise<Rgba>>;

const bytesOf = ({ data }: Rgba) => new Uint8Array(data.buffer, data.byteOffset, data.length) as Bytes;

/** The fastest setting that still compresses well. The encoder has one thread, and the site waits while it works. */
export const FAST_AVIF = 9;

export const encoders = {
  jpeg: (services: Services, image: Rgba, options: Partial<typeof jpegDefaults>): Promise<Uint8Array> =>
    run(services, 'JPEG encoder', jpegEncoder, import('@jsquash/jpeg/codec/enc/mozjpeg_enc.js'), (codec) =>
      codec.encode(bytesOf(image), image.width, image.height, { ...jpegDefaults, ...options }),
    ),
  webp: (services: Services, image: Rgba, options: Partial<typeof webpDefaults>): Promise<Uint8Array> =>
    run(services, 'WebP encoder', webpEncoder, import('@jsquash/webp/codec/enc/webp_enc_simd.js'), (codec) =>
      codec.encode(bytesOf(image), image.width, image.height, { ...webpDefaults, ...options }),
    ),
  avif: (services: Services, image: Rgba, options: Partial<typeof avifDefaults>): Promise<Uint8Array> =>
    run(services, 'AVIF encoder', avifEncoder, import('@jsquash/avif/codec/enc/avif_enc.js'), (codec) =>
      codec.encode(bytesOf(image), image.width, image.height, { ...avifDefaults, speed: FAST_AVIF, ...options }),
    ),
};

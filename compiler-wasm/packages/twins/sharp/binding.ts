// What Sharp's JavaScript calls in place of its addon. The image processing code is downloaded at the first call.
import type { Services } from '../services.ts';
import type { Options } from './options.ts';

type Callback = (error: unknown, ...results: unknown[]) => void;

const SUFFIXES: Record<string, string[]> = {
  jpeg: ['.jpg', '.jpeg', '.jpe', '.jfif'],
  png: ['.png'],
  webp: ['.webp'],
  heif: ['.avif'],
  gif: ['.gif'],
  svg: ['.svg'],
};
const READ = [...Object.keys(SUFFIXES), 'raw'];
const WRITTEN = ['jpeg', 'png', 'webp', 'heif', 'gif', 'raw'];
const NEITHER = ['tiff', 'jp2', 'jxl', 'pdf', 'magick', 'openslide', 'dz', 'ppm', 'fits', 'vips', 'rad', 'dcraw'];

function describeFormat(id: string) {
  const ways = (can: boolean) => ({ file: can && id !== 'raw', buffer: can, stream: can });
  return { id, input: { ...ways(READ.includes(id)), fileSuffix: SUFFIXES[id] }, output: ways(WRITTEN.includes(id)) };
}

/** The caller may change its options for another call while this call is pending, so they are copied immediately. */
const withCallback = (work: (options: Options) => Promise<unknown[]>) => (options: Options, callback: Callback) =>
  void work({ ...options, input: { ...options.input } }).then(
    (results) => callback(null, ...results),
    (error) => callback(error),
  );

export function createBinding(services: Services): object {
  // There is no cache and there are no threads, so these settings are only read back.
  const limits = { memory: 0, files: 0, items: 0 };
  return {
    pipeline: withCallback(async (options) => (await import('./pipeline.ts')).pipeline(services, options)),
    metadata: withCallback(async ({ input }) => [await (await import('./facts.ts')).metadata(services, input)]),
    stats: withCallback(async ({ input }) => [await (await import('./facts.ts')).stats(services, input)]),
    format: () => Object.fromEntries([...READ, ...NEITHER].map((id) => [id, describeFormat(id)])),
    libvipsVersion: () => ({ semver: '0.0.0', isGlobal: true }),
    cache(memory = limits.memory, files = limits.files, items = limits.items) {
      Object.assign(limits, { memory, files, items });
      return {
        memory: { current: 0, high: 0, max: memory },
        files: { current: 0, max: files },
        items: { current: 0, max: items },
      };
    },
    concurrency: () => 1,
    counters: () => ({ queue: 0, process: 0 }),
    simd: () => false,
    block: () =>
      void import('../services.ts').then(({ warn }) =>
        warn(services, "Sharp's block() and unblock() have no effect in Orrery."),
      ),
  };
}

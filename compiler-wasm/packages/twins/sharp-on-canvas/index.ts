// The parts of Sharp that Astro's image service calls. A canvas is faster than Sharp's twin and needs no download, so
// it is used wherever possible.
import type { Sharp } from 'sharp';
import type { Services } from '../services.ts';
import { drawImage, type ImageJob } from './canvas-image.ts';
import { checkPosition } from './resize-plan.ts';

const RESULTS_PER_IMAGE = 24;

/**
 * Caches results, since the preview requests images at each reload. An edit replaces a file's bytes, which drops its
 * results.
 */
const results = new WeakMap<Uint8Array, Map<string, Promise<ArrayBuffer>>>();

/** A decoded photo takes tens of megabytes, so only two are open at a time. */
const lanes: Promise<unknown>[] = [Promise.resolve(), Promise.resolve()];

/**
 * Whether the input is an SVG, which a worker's canvas cannot read. An SVG starts with a tag, perhaps after whitespace
 * or a byte order mark.
 */
const isDrawing = (input: Uint8Array) => /^\s*</.test(new TextDecoder().decode(input.subarray(0, 256)));

async function drawWithTwin(
  input: Uint8Array,
  { resize, background, format, quality }: ImageJob,
): Promise<ArrayBuffer> {
  const { default: sharp } = await import('sharp');
  const image = sharp(input, { pages: -1 })
    .rotate()
    .resize(resize as Parameters<Sharp['resize']>[0]);
  if (background) image.flatten({ background });
  return new Uint8Array(await image.toFormat(format as 'png', format === 'png' ? {} : { quality }).toBuffer()).buffer;
}

const draw = (services: Services, input: Uint8Array, job: ImageJob) =>
  'OffscreenCanvas' in globalThis && !isDrawing(input) ? drawImage(services, input, job) : drawWithTwin(input, job);

function run(services: Services, input: Uint8Array, job: ImageJob): Promise<ArrayBuffer> {
  const made = results.get(input) ?? new Map<string, Promise<ArrayBuffer>>();
  results.set(input, made);
  const key = JSON.stringify(job);
  if (!made.has(key)) {
    const result = lanes.shift()!.then(() => draw(services, input, job));
    lanes.push(
      result.then(
        () => {},
        () => {},
      ),
    );
    if (made.size >= RESULTS_PER_IMAGE) made.delete(made.keys().next().value!);
    made.set(key, result);
  }
  return made.get(key)!;
}

function open(services: Services, input: Uint8Array) {
  const job: ImageJob = { resize: {}, format: 'webp', quality: 80 };
  const toFormat = (format: string, { quality = format === 'avif' ? 50 : 80 } = {}) =>
    void Object.assign(job, { format, quality });
  const encoder = (format: string) => (options?: { quality?: number }) => toFormat(format, options);
  return {
    // Decoding has already applied the EXIF orientation.
    rotate() {},
    resize(resize: ImageJob['resize']) {
      checkPosition(resize.position);
      job.resize = resize;
    },
    flatten: ({ background }: { background: string }) => void (job.background = background),
    webp: encoder('webp'),
    png: encoder('png'),
    avif: encoder('avif'),
    jpeg: encoder('jpeg'),
    toFormat,
    // Return an ArrayBuffer. Given a view, Astro would look for `SharedArrayBuffer`, which only an isolated page has.
    async toBuffer({ resolveWithObject = false } = {}) {
      const data = await run(services, input, job);
      return resolveWithObject ? { data, info: { format: job.format } } : data;
    },
  };
}

export const sharpOnCanvas = (services: Services): object =>
  Object.assign((input: Uint8Array) => open(services, input), { cache() {} });

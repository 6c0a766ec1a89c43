// As much of Sharp as Astro's image service calls.
import { drawImage, type ImageJob } from './canvas-image.ts';
import { checkPosition } from './resize-plan.ts';

const RESULTS_PER_IMAGE = 24;

/** The preview asks again at each reload. An edit replaces a file's bytes, which drops what was made from them. */
const results = new WeakMap<Uint8Array, Map<string, Promise<ArrayBuffer>>>();

/** A decoded photo takes tens of megabytes, so only two are open at a time. */
const lanes: Promise<unknown>[] = [Promise.resolve(), Promise.resolve()];

function run(input: Uint8Array, job: ImageJob): Promise<ArrayBuffer> {
  const made = results.get(input) ?? new Map<string, Promise<ArrayBuffer>>();
  results.set(input, made);
  const key = JSON.stringify(job);
  if (!made.has(key)) {
    const result = lanes.shift()!.then(() => drawImage(input, job));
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

export default function sharp(input: Uint8Array) {
  const job: ImageJob = { resize: {}, format: 'webp', quality: 80 };
  const toFormat = (format: string, { quality = job.quality } = {}) => void Object.assign(job, { format, quality });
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
    // Given a view, Astro would look for `SharedArrayBuffer`, which only an isolated page has.
    toBuffer: () => run(input, job),
  };
}

sharp.cache = () => {};

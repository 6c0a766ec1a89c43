import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import zlib from 'node:zlib';

/**
 * The encodings, in order of preference. A compressed copy lies beside its file, and has the suffix added to its name.
 */
export const encodings = [
  { name: 'br', suffix: '.br' },
  { name: 'gzip', suffix: '.gz' },
] as const;

const COMPRESSIBLE = /\.(html|[cm]?js|css|json|map|wasm|ttf|svg|txt|xml|ts)$/;
const SMALLEST = 1024;

/** Says whether a compressed copy exists and is no older than its original. */
export function isFresh(copy: string, original: fs.Stats): boolean {
  return (fs.statSync(copy, { throwIfNoEntry: false })?.mtimeMs ?? -Infinity) >= original.mtimeMs;
}

/**
 * Brotli's top quality takes seconds for each megabyte, so it is used only for small files and for Astro's compiler,
 * the one large file that every first preview downloads.
 */
function brotliQuality(file: string, size: number): number {
  return size < 1024 * 1024 || /^astro\.wasm32-wasi-.*\.wasm$/.test(path.basename(file)) ? 11 : 5;
}

function compress(bytes: Buffer, suffix: string, level: number): Promise<Buffer> {
  if (suffix === '.gz') return promisify(zlib.gzip)(bytes, { level });
  const { BROTLI_PARAM_QUALITY, BROTLI_PARAM_LGWIN, BROTLI_PARAM_SIZE_HINT } = zlib.constants;
  const params = { [BROTLI_PARAM_QUALITY]: level, [BROTLI_PARAM_LGWIN]: 24, [BROTLI_PARAM_SIZE_HINT]: bytes.length };
  return promisify(zlib.brotliCompress)(bytes, { params });
}

/** Writes under another name and then renames, so that a static host or another build never reads half a file. */
function writeWhole(file: string, bytes: Buffer): void {
  const partial = `${file}.${randomUUID()}`;
  fs.writeFileSync(partial, bytes);
  fs.renameSync(partial, file);
}

async function writeCopy(file: string, suffix: string, cache: string): Promise<void> {
  const bytes = fs.readFileSync(file);
  const level = suffix === '.gz' ? 9 : brotliQuality(file, bytes.length);
  const cached = path.join(cache, `${createHash('sha256').update(bytes).digest('hex')}-${level}${suffix}`);
  if (fs.existsSync(cached)) return writeWhole(file + suffix, fs.readFileSync(cached));
  const compressed = await compress(bytes, suffix, level);
  writeWhole(file + suffix, compressed);
  try {
    fs.mkdirSync(cache, { recursive: true });
    writeWhole(cached, compressed);
  } catch {
    // The cache is inside the installed package, which may be read-only. That only makes the next build slower.
  }
}

/**
 * Writes a Brotli and a gzip copy of every file that is worth compressing, unless `ORRERY_COMPRESS=0`. Resolves to the
 * number of copies that it wrote.
 */
export async function compressDeployment(deployment: string, cache: string): Promise<number> {
  if (process.env.ORRERY_COMPRESS === '0') return 0;
  const jobs = fs.readdirSync(deployment, { recursive: true, encoding: 'utf8' }).flatMap((name) => {
    const file = path.join(deployment, name);
    const stats = COMPRESSIBLE.test(name) && fs.statSync(file);
    if (!stats || !stats.isFile() || stats.size < SMALLEST) return [];
    return encodings.flatMap(({ suffix }) => (isFresh(file + suffix, stats) ? [] : { file, suffix, size: stats.size }));
  });
  // The largest go first, so that no thread is left with a long job at the end.
  const queue = jobs.sort((a, b) => b.size - a.size).values();
  const work = async () => {
    for (const { file, suffix } of queue) await writeCopy(file, suffix, cache);
  };
  await Promise.all([work(), work(), work()]);
  return jobs.length;
}

// Each recipe runs on real Sharp here, and on the twin in a project.
import fc from 'fast-check';
import sharp from 'sharp';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { DIST } from '../../../build/target.ts';
import { openProject } from '../../../compiler-wasm/entries/node/open-project.ts';
import { endpoint, open } from './open.ts';

function gradient(width, height, alpha?) {
  const pixel = (x, y) => [x * 4, y * 6, 220 - x - 2 * y, ...(alpha ? [alpha(x, y)] : [])];
  const samples = Array.from({ length: width * height }, (_, at) => pixel(at % width, Math.floor(at / width)));
  return sharp(Buffer.from(samples.flat()), { raw: { width, height, channels: alpha ? 4 : 3 } });
}

const photo = () => gradient(60, 40);
const glass = () => gradient(60, 40, (x) => 75 + x * 3);
const IMAGES = {
  'photo.png': await photo().png().toBuffer(),
  'photo.jpg': await photo().jpeg({ quality: 95 }).toBuffer(),
  'photo.gif': await photo().gif().toBuffer(),
  'photo.webp': await photo().webp().toBuffer(),
  'glass.png': await glass().png().toBuffer(),
  'glass.webp': await glass().webp({ lossless: true }).toBuffer(),
  'glass.avif': await glass().avif({ effort: 0 }).toBuffer(),
  'palette.png': await glass().png({ colours: 16 }).toBuffer(),
  'deep.png': await photo().toColourspace('rgb16').png({ progressive: true }).toBuffer(),
  'grey.png': await photo().toColourspace('b-w').png().toBuffer(),
  'stamp.png': await gradient(13, 9, (x) => 100 + x * 10)
    .negate({ alpha: false })
    .png()
    .toBuffer(),
  'framed.png': await photo().extend({ top: 5, left: 7, right: 3, bottom: 9, background: 'white' }).png().toBuffer(),
  'badge.svg': Buffer.from(
    '<?xml version="1.0"?><svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 48 32"><rect width="30" height="32" fill="#104020" opacity=".6"/><circle cx="24" cy="16" r="12" fill="#f0c000"/></svg>',
  ),
};
for (const orientation of [2, 3, 4, 5, 6, 7, 8])
  IMAGES[`turned${orientation}.jpg`] = await photo().withMetadata({ orientation }).jpeg({ quality: 95 }).toBuffer();

const each = (values, recipe) => values.split(' ').map((value) => recipe.replace('$', value));
const BLENDS =
  'over in out atop dest dest-over dest-in dest-out dest-atop xor add source multiply screen overlay darken lighten difference exclusion hard-light soft-light colour-dodge colour-burn saturate clear';
const RECIPES = [
  ...Object.keys(IMAGES).map((name) => `image('${name}').autoOrient().png()`),
  ...each('cover contain fill inside outside', `image('photo.png').resize(25, 25, { fit: '$', background: '#0f08' })`),
  ...each(
    'cover contain fill inside outside',
    `image('glass.png').resize(90, 30, { fit: '$', withoutEnlargement: true })`,
  ),
  ...each('cover contain inside', `image('photo.png').resize(30, 50, { fit: '$', withoutReduction: true })`),
  ...each('left right northeast', `image('photo.png').resize(20, 20, { position: '$' })`),
  ...each('top bottom', `image('photo.png').resize(21, 33, { fit: 'contain', position: '$' })`),
  ...each('nearest linear cubic mitchell lanczos2', `image('photo.png').resize({ height: 20, kernel: '$' })`),
  `image('photo.png').resize(150)`,
  `image('turned6.jpg').rotate().resize(20).png()`,
  `image('photo.png').extract({ left: 5, top: 6, width: 30, height: 20 }).resize(15).extract({ left: 1, top: 2, width: 8, height: 7 })`,
  ...each(
    'background copy repeat mirror',
    `image('photo.png').extend({ top: 3, left: 9, right: 2, background: 'teal', extendWith: '$' })`,
  ),
  `image('framed.png').trim()`,
  `image('framed.png').trim({ background: 'white', lineArt: true, margin: 2 })`,
  ...each('90 180 -90 30', `image('photo.png').rotate($, { background: '#888' })`),
  `image('photo.png').rotate(90).resize(20, 10)`,
  `image('photo.png').flip().rotate(90)`,
  ...each(
    'flip() flop() greyscale() negate() removeAlpha() blur() blur(3) sharpen() sharpen({sigma:2}) extractChannel(1)',
    `image('glass.png').$`,
  ),
  `image('glass.png').flatten({ background: '#f80' })`,
  `image('photo.png').tint('#3060c0')`,
  `image('photo.png').greyscale().tint('#3060c0')`,
  `image('photo.png').modulate({ brightness: 1.1, saturation: 0.6, hue: 40, lightness: -5 })`,
  `image('photo.png').ensureAlpha(0.5)`,
  `image('photo.png').toColourspace('b-w')`,
  ...each(BLENDS, `image('glass.png').composite([{ input: read('stamp.png'), blend: '$' }])`),
  ...each(
    'centre southeast west',
    `image('photo.png').composite([{ input: read('stamp.png'), gravity: '$', tile: true }])`,
  ),
  ...each('dest-in multiply', `image('photo.png').composite([{ input: read('badge.svg'), blend: '$' }])`),
  `image('photo.png').composite([{ input: read('stamp.png'), left: -3, top: 35 }, { input: read('badge.svg'), gravity: 'north' }])`,
  `sharp({ create: { width: 9, height: 5, channels: 4, background: { r: 9, g: 99, b: 199, alpha: 0.5 } } }).png()`,
  `sharp(new Uint8Array([1, 2, 3, 4, 5, 6]), { raw: { width: 2, height: 1, channels: 3 } }).flop()`,
  ...each('raw() greyscale().raw() jpeg() webp() webp({lossless:true}) avif({quality:80})', `image('glass.png').$`),
  `image('photo.jpg').jpeg({ progressive: true, chromaSubsampling: '4:4:4' })`,
  `image('photo.jpg').toColourspace('b-w')`,
  `image('badge.svg', { density: 144 })`,
  `image('badge.svg').resize(192)`,
  `image('photo.png').resize(30).clone().flip()`,
];

const cook = (recipe) => `(sharp, read, image = (name, options) => sharp(read(name), options)) => ${recipe}`;
const real = (recipe) => (0, eval)(cook(recipe))(sharp, (name) => IMAGES[name]);

const files = Object.fromEntries(Object.entries(IMAGES).map(([name, bytes]) => [name, new Uint8Array(bytes)]));
const IMPORTS = `import sharp from 'sharp'; import fs from 'node:fs';`;
const RUNNER = `${IMPORTS} export async function POST({ request }) {
  const result = await (0, eval)(await request.text())(sharp, (name) => fs.readFileSync(name));
  return Response.json(result);
}
export const prerender = false;`;

let project;
beforeAll(async () => {
  project = await openProject({
    deployment: DIST,
    registry: 'http://127.0.0.1:1/',
    files: { ...files, 'src/pages/run.js': RUNNER },
  });
});
afterAll(() => project.close());

async function twin(recipe) {
  const headers = { 'content-type': 'application/json' };
  const { body, problem } = await project.request('/run', { method: 'POST', headers, body: cook(recipe) });
  if (problem) throw new Error(problem.message);
  return JSON.parse(new TextDecoder().decode(body));
}

/** With the colours multiplied by alpha, as the colour of a transparent pixel means nothing. */
async function pixelsOf(bytes, { format, width, height, channels }) {
  const raw = format === 'raw' ? { width, height, channels } : undefined;
  const data = await sharp(bytes, { raw }).toColourspace('srgb').ensureAlpha().raw().toBuffer();
  return [...data].map((value, at) => (at % 4 === 3 ? value : (value * data[at | 3]) / 255));
}

test.each(RECIPES)('%s gives what Sharp gives', async (recipe) => {
  const whole = `${recipe}.toBuffer({ resolveWithObject: true })`;
  const [expected, made] = await Promise.all([real(whole), twin(whole)]);
  expect({ ...made.info, size: 0 }).toEqual({ ...JSON.parse(JSON.stringify(expected.info)), size: 0 });
  const [wanted, got] = await Promise.all([expected, made].map(({ data, info }) => pixelsOf(Buffer.from(data), info)));
  expect(got.length).toBe(wanted.length);
  const errors = wanted.map((value, at) => Math.abs(value - got[at])).sort((a, b) => a - b);
  const slack = /rotate\(30|resize\(150|nearest|avif\(/.test(recipe) ? 2 : 1;
  expect(errors.reduce((sum, error) => sum + error) / errors.length).toBeLessThan(1.5 * slack);
  // Edges are smoothed in slightly different ways, so the worst hundredth is let off.
  expect(errors[Math.floor(errors.length * 0.99)]).toBeLessThan(8 * slack ** 2);
});

test('a GIF stays a GIF, and keeps what is transparent', async () => {
  const { data } = await twin(`image('photo.gif').extend({ left: 1, background: '#0000' }).toBuffer()`);
  const made = sharp(Buffer.from(data));
  expect(await made.metadata()).toMatchObject({ format: 'gif', width: 61, height: 40 });
  const pixels = await made.raw().toBuffer();
  expect([pixels[3], pixels[7]]).toEqual([0, 255]);
  expect(Math.abs(pixels[6] - 220)).toBeLessThan(16);
});

test('any image gets the size that Sharp gives it, for any resize', async () => {
  const length = fc.integer({ min: 1, max: 150 });
  const fit = fc.constantFrom('cover', 'contain', 'fill', 'inside', 'outside');
  const resizes = fc.record(
    { width: length, height: length, fit, withoutEnlargement: fc.boolean() },
    { requiredKeys: ['fit'] },
  );
  const sources = fc.record({ width: fc.integer({ min: 20, max: 400 }), height: fc.integer({ min: 20, max: 400 }) });
  const samples = fc.sample(fc.tuple(sources, fc.constantFrom('png', 'jpeg'), resizes), { seed: 5, numRuns: 120 });
  const recipe = `Promise.all(${JSON.stringify(samples)}.map(async ([size, format, resize]) => {
    const bytes = await sharp({ create: { ...size, channels: 3, background: 'red' } }).toFormat(format).toBuffer();
    const { info } = await sharp(bytes).resize(resize).raw().toBuffer({ resolveWithObject: true });
    return JSON.stringify([size, format, resize, info.width, info.height]);
  }))`;
  expect(await twin(recipe)).toEqual(await real(recipe));
});

const FACTS =
  'format mediaType width height size channels hasAlpha orientation autoOrient isProgressive isPalette pages'.split(
    ' ',
  );

test.each(Object.keys(IMAGES))('the metadata of %s is what Sharp reads', async (name) => {
  const facts = (metadata) => FACTS.map((fact) => [fact, metadata[fact]]);
  const recipe = `image('${name}').metadata()`;
  expect(facts(await twin(recipe))).toEqual(facts(await real(recipe)));
});

test.each(['framed.png', 'stamp.png'])('the stats of %s are what Sharp counts', async (name) => {
  const [expected, made] = await Promise.all([real, twin].map((run) => run(`image('${name}').stats()`)));
  const counts = ({ channels }) => channels.map(({ min, max, sum, stdev }) => [min, max, sum, stdev.toFixed(2)]);
  expect(counts(made)).toEqual(counts(expected));
  expect(made.isOpaque).toBe(expected.isOpaque);
  expect(made.entropy).toBeCloseTo(expected.entropy, 0);
  expect(made.sharpness).toBeCloseTo(expected.sharpness, 1);
  if (made.isOpaque) expect(made.dominant).toEqual(expected.dominant);
});

test.each([
  `sharp('absent.png')`,
  `sharp(Buffer.from('not an image'))`,
  `image('photo.png').resize(-1)`,
  `image('photo.png').extract({ left: 50, top: 0, width: 20, height: 5 })`,
  `image('stamp.png').composite([{ input: read('photo.png') }])`,
  `image('photo.png', { limitInputPixels: 100 })`,
])('%s fails as in Sharp', async (recipe) => {
  const message = `Promise.resolve().then(() => ${recipe}.toBuffer()).catch((error) => error.message.trim())`;
  expect(await twin(message)).toBe(await real(message));
});

test.each([
  [`image('photo.png').median()`, "Sharp's median() is not available"],
  [`image('photo.png').tiff()`, 'Writing TIFF with Sharp is not available'],
  [`sharp(read('photo.jpg').subarray(0, 200))`, /JPEG decoder failed|unsupported image format/],
])('%s fails by name', async (recipe, message) => {
  await expect(twin(`${recipe}.toBuffer()`)).rejects.toThrow(message);
});

test('Sharp takes paths, callbacks, streams and require(), and warns of what has no effect', async () => {
  const { json, warnings } = await open({
    ...files,
    'src/legacy.cjs': `module.exports = require('sharp');`,
    'src/pages/a.js': endpoint(
      `${IMPORTS} import required from '../legacy.cjs';`,
      `const written = await sharp('photo.png').resize(12).withMetadata().toFile('small.webp');
      const image = sharp('./small.webp');
      const widths = await Promise.all([4, 8].map((width) => image.resize(width).toBuffer({ resolveWithObject: true })));
      const stream = sharp().resize(6);
      stream.end(fs.readFileSync('photo.png'));
      const text = await sharp(Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"><text y="15" font-family="Arial">Hi</text></svg>')).stats();
      return [
        required === sharp,
        written.format,
        widths.map(({ info }) => info.width),
        await new Promise((resolve) => stream.toBuffer((error, data, info) => resolve([error, Buffer.isBuffer(data), info.width]))),
        text.channels[3].max > 0,
        [sharp.cache(false).items.max, sharp.concurrency(), sharp.fit.cover, sharp.format.webp.output.buffer, typeof sharp.versions.sharp],
      ];`,
    ),
  });
  expect(await json('/a')).toEqual([true, 'webp', [4, 8], [null, true, 6], true, [0, 1, 'cover', true, 'string']]);
  expect(warnings()).toEqual([expect.stringContaining('withMetadata()'), expect.stringContaining('DejaVu Sans')]);
});

test("Astro's image service works without a canvas, writes AVIF, and draws an SVG", async () => {
  const { json, request } = await open({
    'astro.config.mjs': `export default { image: { dangerouslyProcessSVG: true } };`,
    'src/photo.jpg': files['photo.jpg'],
    'src/badge.svg': files['badge.svg'],
    'src/pages/urls.js': endpoint(
      `import { getImage } from 'astro:assets'; import photo from '../photo.jpg'; import badge from '../badge.svg';`,
      `const wanted = [{ src: photo, width: 30 }, { src: photo, width: 15, format: 'avif' }, { src: badge, width: 24, format: 'png' }];
      return (await Promise.all(wanted.map(getImage))).map(({ src }) => src);`,
    ),
  });
  const served = async (url) => {
    const { mediaType, width, height } = await sharp((await request(url)).body).metadata();
    return `${mediaType} ${width}x${height}`;
  };
  expect(await Promise.all((await json('/urls')).map(served))).toEqual([
    'image/webp 30x20',
    'image/avif 15x10',
    'image/png 24x16',
  ]);
});

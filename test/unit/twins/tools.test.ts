import fs from 'node:fs';
import * as esbuild from 'esbuild';
import * as lightningcss from 'lightningcss';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { endpoint, open } from './open.ts';

const svg = (content) => `<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20">${content}</svg>`;

test("resvg draws with the project's fonts, or with a fallback and a warning", async () => {
  const { json, warnings } = await open({
    'fonts/serif.ttf': new Uint8Array(fs.readFileSync('node_modules/dejavu-fonts-ttf/ttf/DejaVuSerif.ttf')),
    'src/pages/own.js': endpoint(
      `import { Resvg, renderAsync } from '@resvg/resvg-js';`,
      `const hasInk = (font) => new Resvg('${svg('<text y="15">Hi</text>')}', { font }).render().pixels.some(Boolean);
      const image = await renderAsync(Buffer.from('${svg('')}'), { background: 'red', logLevel: 'off', fitTo: { mode: 'width', value: 10 } });
      return {
        png: image.asPng().toString('base64'),
        ink: [{ fontFiles: ['./fonts/serif.ttf'] }, { fontDirs: ['fonts'] }, { loadSystemFonts: false }].map(hasInk),
        error: await failure(() => new Resvg('<svg')),
      };`,
    ),
    'src/pages/system.js': endpoint(
      `import resvg from '@resvg/resvg-js';`,
      `return new resvg.Resvg('${svg('<text y="15" font-family="sans-serif">Hi</text>')}').render().pixels.some(Boolean);`,
    ),
  });
  const { png, ink, error } = await json('/own');
  const { data, info } = await sharp(Buffer.from(png, 'base64')).raw().toBuffer({ resolveWithObject: true });
  expect([info.width, info.height, ...data.subarray(0, 4)]).toEqual([10, 5, 255, 0, 0, 255]);
  expect(ink).toEqual([true, true, false]);
  expect(error).toContain('SVG data parsing failed');
  expect(warnings()).toEqual([]);
  expect(await json('/system')).toBe(true);
  expect(warnings()).toEqual([expect.stringContaining('DejaVu Sans')]);
});

test("esbuild transforms, and bundles the project's files with plugins", async () => {
  const { json } = await open({
    'lib/main.ts': `import { twice } from './twice'; import base from 'virtual'; import note from './note.txt'; import './a.css';
      import { atom } from 'nanostores'; export { default as outside } from 'outside/deep';
      export const answer: string = note + atom(twice(base)).get();`,
    'lib/twice.ts': 'export const twice = (value: number) => value * 2;',
    'lib/note.txt': 'is ',
    'lib/a.css': '@import "b.css"; a { background: url(https://example.com/a.png) }',
    'lib/b.css': 'b { color: #ff0000 }',
    'src/pages/a.js': endpoint(
      `import * as esbuild from 'esbuild'; import fs from 'node:fs';`,
      `const plugin = { name: 'virtual', setup(build) {
        build.onResolve({ filter: /^virtual$/ }, ({ path }) => ({ path, namespace: 'virtual' }));
        build.onLoad({ filter: /./, namespace: 'virtual' }, () => ({ contents: 'export default 21' }));
      } };
      await esbuild.build({ entryPoints: ['lib/main.ts'], bundle: true, minify: true, format: 'esm', outdir: 'out', external: ['outside'], plugins: [plugin] });
      const context = await esbuild.context({ stdin: { contents: 'export * from "./twice.ts"', resolveDir: 'lib' }, bundle: true, format: 'esm', write: false });
      const rebuilt = (await context.rebuild()).outputFiles[0].text;
      const watching = await failure(context.watch);
      await context.dispose();
      await esbuild.stop();
      return {
        script: fs.readFileSync('out/main.js', 'utf8'),
        style: fs.readFileSync('out/main.css', 'utf8'),
        rebuilt,
        transformed: (await esbuild.transform('let a: number = 1 + 2', { loader: 'ts', minify: true })).code,
        errors: [watching, await failure(() => esbuild.transformSync('')), await failure(() => esbuild.build({ entryPoints: ['./absent.js'], logLevel: 'silent' }))],
      };`,
    ),
  });
  const { script, style, rebuilt, transformed, errors } = await json('/a');
  const runnable = script.replace('"outside/deep"', '"node:path"');
  expect((await import(`data:text/javascript,${encodeURIComponent(runnable)}`)).answer).toBe('is 42');
  expect(style).toBe('b{color:red}a{background:url(https://example.com/a.png)}\n');
  expect(rebuilt).toContain('// lib/twice.ts');
  expect(transformed).toBe((await esbuild.transform('let a: number = 1 + 2', { loader: 'ts', minify: true })).code);
  expect(errors).toEqual(
    ['watch()', 'transformSync()', 'Could not resolve "./absent.js"'].map((text) => expect.stringContaining(text)),
  );
});

test('Lightning CSS gives what the native package gives, and bundles the project’s files', async () => {
  const recipe = `({ transform, transformStyleAttribute, browserslistToTargets, composeVisitors, Features }) => [
    transform({
      filename: 'a.css', code: Buffer.from('.a { & b { width: 16px; user-select: none } }'), minify: true, include: Features.Nesting,
      targets: browserslistToTargets(['safari 13']),
      visitor: composeVisitors([{ Length: ({ value }) => ({ unit: 'rem', value: value / 16 }) }, {}]),
    }).code.toString(),
    transformStyleAttribute({ code: Buffer.from('color: #ff0000'), minify: true }).code.toString(),
  ]`;
  const { json } = await open({
    'css/a.css': '@import "./parts/b.css"; a { top: 0px }',
    'css/parts/b.css': 'b { color: #ff0000 }',
    'src/pages/a.js': endpoint(
      `import * as css from 'lightningcss';`,
      `const options = { filename: 'css/a.css', minify: true };
      const waiting = { ...options, resolver: { read: async () => 'i { top: 0 }' } };
      const bundles = [css.bundle(options), ...(await Promise.all([waiting, waiting, options].map(css.bundleAsync)))];
      return [(${recipe})(css), bundles.map(({ code }) => String(code)), await failure(() => css.bundle({ filename: 'absent.css' }))];`,
    ),
  });
  expect(await json('/a')).toEqual([
    (0, eval)(recipe)(lightningcss),
    ['b{color:red}a{top:0}', 'i{top:0}', 'i{top:0}', 'b{color:red}a{top:0}'],
    expect.stringContaining('absent.css'),
  ]);
});

test("Rollup's parser gives a syntax tree", async () => {
  const { json } = await open({
    'src/pages/a.js': endpoint(`import { parseAst } from 'rollup/parseAst';`, `return parseAst('export {}').body[0];`),
  });
  expect(await json('/a')).toMatchObject({ type: 'ExportNamedDeclaration', start: 0, end: 9 });
});

// Some files of Astro and its integrations import virtual modules, or are components, so they must run through the
// engine's graph. These imports carry such a file as text:
//   `file?carried`   for the server. What it imports is linked to the engine's own copies, unless that must be
//                    carried too.
//   `file?bundled`  with its imports bundled in, as the browser needs. Virtual modules and built-ins are left to the graph.
//   `file?text`     as a string, and nothing more.
import fs from 'node:fs';
import path from 'node:path';
import { init, parse } from 'es-module-lexer';
import { build as bundle, transformSync, type Plugin, type PluginBuild } from 'esbuild';
import { splitFrontmatter } from '../../protocol/frontmatter.ts';
import { ROOT } from '../target.ts';
import { PACKAGES } from './astro-internals.ts';

const VIRTUAL = /^(astro|virtual):/;

/** These modules hold state that the engine shares, so each must exist only once. */
const SHARED = /\/astro\/dist\/core\/|\/@astrojs\/runtime\//;

function idOf(file: string): string {
  const from = file.startsWith(PACKAGES)
    ? `/node_modules/${path.relative(PACKAGES, file)}`
    : `/node_modules/orrery/${path.relative(ROOT, file)}`;
  return from.replaceAll('\\', '/');
}

function specifiersOf(file: string): string[] {
  if (!/\.(astro|m?[jt]s)$/.test(file)) return [];
  const text = fs.readFileSync(file, 'utf8');
  const script = file.endsWith('.astro') ? (splitFrontmatter(text)?.text ?? '').replace(/^return\b/gm, 'void') : text;
  const code = /\.m?js$/.test(file)
    ? script
    : transformSync(script, { loader: 'ts', tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true } } }).code;
  return [...new Set(parse(code)[0].flatMap((entry) => ('specifier' in entry && entry.specifier) || []))];
}

function mustBeCarried(file: string, seen = new Set<string>()): boolean {
  if (/\.(astro|css)$/.test(file)) return true;
  if (seen.has(file) || SHARED.test(file.replaceAll('\\', '/')) || !fs.existsSync(file)) return false;
  seen.add(file);
  return specifiersOf(file).some(
    (specifier) =>
      VIRTUAL.test(specifier) ||
      (specifier.startsWith('.') && mustBeCarried(path.resolve(path.dirname(file), specifier), seen)),
  );
}

async function carriedModule(file: string, build: PluginBuild): Promise<string> {
  const quote = JSON.stringify;
  const heads: string[] = [];
  const links: string[] = [];
  for (const specifier of specifiersOf(file).filter((specifier) => !VIRTUAL.test(specifier))) {
    const { path: target, errors } = await build.resolve(specifier, {
      importer: file,
      resolveDir: path.dirname(file),
      kind: 'import-statement',
    });
    if (errors.length) continue;
    const name = `link${links.length}`;
    const isCarried = mustBeCarried(target);
    heads.push(
      isCarried
        ? `import ${name} from ${quote(`${target}?carried`)};`
        : `import * as ${name} from ${quote(specifier)};`,
    );
    links.push(
      `${quote(specifier)}: async () => (${isCarried ? `{ carried: ${name} }` : `{ id: ${quote(idOf(target))}, namespace: ${name} }`})`,
    );
  }
  const text = fs.readFileSync(file, 'utf8');
  const code = file.endsWith('.ts') ? transformSync(text, { loader: 'ts' }).code : text;
  return `${heads.join('\n')}\nexport default { id: ${quote(idOf(file).replace(/\.ts$/, '.js'))}, code: ${quote(code)}, imports: { ${links} } };`;
}

async function bundledModule(file: string, bundled: Set<string>): Promise<string> {
  const { outputFiles, metafile } = await bundle({
    entryPoints: [file],
    bundle: true,
    write: false,
    metafile: true,
    format: 'esm',
    minify: true,
    keepNames: true,
    absWorkingDir: ROOT,
    external: ['astro:*', 'virtual:*', 'node:*'],
    alias: { 'astro/dist': path.join(PACKAGES, 'astro/dist') },
  });
  for (const input of Object.keys(metafile.inputs)) bundled.add(path.resolve(ROOT, input));
  return `export default ${JSON.stringify({ id: idOf(file).replace(/\.[jt]s$/, '.browser.js'), code: outputFiles[0].text, imports: {} })};`;
}

/** The plugin for `?carried` and `?bundled` imports. It adds the path of each carried file to `bundled`. */
export const carriedFiles = (bundled: Set<string>): Plugin => ({
  name: 'carried-files',
  setup(build) {
    build.onStart(async () => void (await (typeof init === 'function' ? (init as () => unknown)() : init)));
    build.onResolve({ filter: /\?(carried|bundled|text)$/ }, async ({ path: request, importer, resolveDir }) => {
      const [specifier, namespace] = request.split('?');
      const { path: file, errors } = await build.resolve(specifier, { importer, resolveDir, kind: 'import-statement' });
      // The suffix keeps esbuild from treating a stylesheet's text as CSS.
      return { path: `${file}.js`, namespace, errors };
    });
    build.onLoad({ filter: /./, namespace: 'carried' }, async (args) => {
      const file = args.path.slice(0, -'.js'.length);
      bundled.add(file);
      return { contents: await carriedModule(file, build), resolveDir: path.dirname(file) };
    });
    build.onLoad({ filter: /./, namespace: 'text' }, (args) => ({
      contents: fs.readFileSync(args.path.slice(0, -'.js'.length)),
      loader: 'text',
    }));
    build.onLoad({ filter: /./, namespace: 'bundled' }, async (args) => ({
      contents: await bundledModule(args.path.slice(0, -'.js'.length), bundled),
    }));
  },
});

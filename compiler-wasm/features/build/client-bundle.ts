import type { Metafile, Plugin } from 'esbuild-wasm';
import { basename, parse } from 'pathe';
import { withCommonJsViews } from '../browser-modules/commonjs-imports.ts';
import { splitId } from '../../core/files/paths.ts';
import { WatchList } from '../../core/files/watch-list.ts';
import type { Compiled } from '../../core/graph/module.ts';
import type { Stylesheet } from '../../core/graph/page-assets.ts';
import { ProjectError } from '../../core/problems/project-error.ts';
import { pluginDriver } from '../vite-plugins/hooks.ts';
import { FILE_URL, parseWritten, replaceEach, type AssetUrls } from './asset-urls.ts';
import { safeName, type Output } from './output.ts';

export interface BundledEntry {
  /** The entry's own chunk, followed by all the chunks that load with it. */
  chunks: string[];
  /** Whether the entry imports no other chunk, not even dynamically. */
  standsAlone: boolean;
  styles: Stylesheet[];
}

const NAMESPACE = 'site';

function sitePlugin(output: Output, urls: AssetUrls, styles: Map<string, string>): Plugin {
  const { site } = output;
  /** A module URL inside a module's code refers to a worker, which gets its own bundle. */
  const linkWorker = async (written: string) => {
    const { id, isModule } = parseWritten(written);
    return isModule ? output.link((await bundleClient([id], output, urls)).get(id)!.chunks[0]) : written;
  };
  return {
    name: NAMESPACE,
    setup(build) {
      build.onResolve({ filter: /./ }, async ({ path, importer, kind }) => {
        if (/^(https?:|data:|\/\/)/.test(path)) return { external: true };
        if (kind === 'entry-point') return { path, namespace: NAMESPACE };
        const resolving = site.source.resolve(path, importer, 'browser', new WatchList());
        const id = await (kind === 'dynamic-import' ? resolving.catch(() => undefined) : resolving);
        if (!id || pluginDriver(site)?.externalIds.has(id)) return { path: id, external: true };
        return { path: id, namespace: NAMESPACE };
      });
      build.onLoad({ filter: /./, namespace: NAMESPACE }, async ({ path }) => {
        const { code, css } = (await site.browser.get(path)) as Compiled;
        await urls.stylesheets(code);
        if (css !== undefined) styles.set(`${NAMESPACE}:${path}`, css);
        const adapted = await withCommonJsViews(site, path, code);
        return { contents: await replaceEach(urls.files(adapted), FILE_URL, linkWorker), loader: 'js' };
      });
    },
  };
}

/** Defines each variable separately too, so that a branch on `import.meta.env.DEV` is dropped. */
const envDefinitions = (env: Record<string, unknown>) =>
  Object.fromEntries(
    [['', env] as const, ...Object.entries(env).filter(([name]) => /^[a-z_]\w*$/i.test(name))].map(([name, value]) => [
      `import.meta.env${name && `.${name}`}`,
      JSON.stringify(value) ?? 'undefined',
    ]),
  );

function describeEntry(file: string, { inputs, outputs }: Metafile, styles: Map<string, string>): BundledEntry {
  const chunks = new Set([file]);
  for (const chunk of chunks)
    for (const { path, kind, external } of outputs[chunk].imports)
      if (kind === 'import-statement' && !external) chunks.add(path);
  const sheets: Stylesheet[] = [];
  const seen = new Set<string>();
  const collect = (input: string) => {
    if (seen.has(input) || !inputs[input]) return;
    seen.add(input);
    for (const { path } of inputs[input].imports) collect(path);
    if (styles.has(input)) sheets.push({ id: input.slice(NAMESPACE.length + 1), css: styles.get(input)! });
  };
  collect(outputs[file].entryPoint!);
  return { chunks: [...chunks], standsAlone: !outputs[file].imports.length, styles: sheets };
}

/** Bundles browser modules together, so that what they share is one chunk and one instance. */
export async function bundleClient(ids: string[], output: Output, urls: AssetUrls): Promise<Map<string, BundledEntry>> {
  if (!ids.length) return new Map();
  const esbuild = await output.site.tools.loadEsbuild();
  const styles = new Map<string, string>();
  const names = ids.map((id) => safeName(parse(splitId(id)[0]).name));
  const building = esbuild.build({
    entryPoints: ids.map((id, index) => ({
      in: id,
      out: names.indexOf(names[index]) === index ? names[index] : `${names[index]}${index}`,
    })),
    absWorkingDir: '/',
    outdir: output.assetsFolder,
    entryNames: '[name].[hash]',
    chunkNames: 'chunk.[hash]',
    bundle: true,
    splitting: true,
    minify: true,
    write: false,
    metafile: true,
    format: 'esm',
    target: 'es2022',
    logLevel: 'silent',
    define: {
      ...envDefinitions(output.site.env.meta.browser),
      'import.meta.hot': 'undefined',
      'process.env.NODE_ENV': '"production"',
    },
    plugins: [sitePlugin(output, urls, styles)],
  });
  const { outputFiles, metafile } = await output.site.reporter
    .withTool(() => building)
    .catch((failure) => {
      const [first] = failure.errors ?? [];
      if (!first || first.detail) throw first?.detail ?? failure;
      const file = first.location && splitId(first.location.file.slice(NAMESPACE.length + 1))[0];
      throw new ProjectError(first.text, { place: file ? { file, line: first.location.line } : undefined });
    });
  for (const { path, text } of outputFiles) output.files.set(`${output.assetsFolder}/${basename(path)}`, text);
  const idOf = (input: string) => input.slice(NAMESPACE.length + 1);
  for (const [fileName, { inputs, entryPoint, imports, exports }] of Object.entries(metafile.outputs)) {
    const facadeModuleId = entryPoint ? idOf(entryPoint) : null;
    const moduleIds = Object.keys(inputs).map(idOf);
    output.chunks.set(fileName, {
      fileName,
      moduleIds,
      facadeModuleId,
      imports: imports.map(({ path }) => path),
      exports,
    });
  }
  const fileOf = (id: string) =>
    Object.keys(metafile.outputs).find((file) => metafile.outputs[file].entryPoint === `${NAMESPACE}:${id}`)!;
  return new Map(ids.map((id) => [id, describeEntry(fileOf(id), metafile, styles)]));
}

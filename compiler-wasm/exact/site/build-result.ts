// Reads what a build has written, and weighs its pages.
import type { AstroConfig } from 'astro';
import type { BuildResult, PageWeight } from '../../../protocol/reports.ts';
import { asText, type FileSystem } from '../../core/files/file-system.ts';
import { ROOT, isProjectPath, projectPath, urlToPath } from '../../core/files/paths.ts';
import { isStatic, lex } from '../../core/graph/lexed-module.ts';
import { inlineWeights, linkedUrls, sum, weigh } from '../../core/weights.ts';
import { posix } from '../../node/path.ts';

type Output = BuildResult['files'];

const ISLAND_URL = /\b(component|renderer)-url="([^"]+)"/g;

function withImports(output: Output, entry: string): Set<string> {
  const chunks = new Set([entry]);
  for (const chunk of chunks) {
    // A script from `public/` need not be a module, or even correct.
    const imports =
      /\bimport\b|\bfrom\b/.test(asText(output[chunk])) && chunk.includes('_astro/')
        ? lex(asText(output[chunk])).imports
        : [];
    for (const { specifier } of imports.filter(isStatic)) {
      const file = posix.join(posix.dirname(chunk), specifier);
      if (file in output) chunks.add(file);
    }
  }
  return chunks;
}

/** `client` is the folder within the output that is served, and is empty or ends in a slash. */
function pageWeight(output: Output, file: string, client: string, base: string): PageWeight {
  const html = asText(output[file]);
  const fileAt = (url: string) => [client + decodeURI(url.slice(base.length))].filter((name) => name in output);
  const entries = [
    ...linkedUrls(html, 'js')
      .flatMap(fileAt)
      .map((entry) => [entry, 'a script']),
    ...[...html.matchAll(ISLAND_URL)].flatMap(([, role, url]) =>
      fileAt(url).map((entry) => [
        entry,
        role === 'renderer' ? "an island's renderer" : posix.basename(entry).split('.')[0],
      ]),
    ),
  ];
  const bringers = new Map<string, Set<string>>();
  for (const [entry, name] of entries)
    for (const chunk of withImports(output, entry)) bringers.set(chunk, (bringers.get(chunk) ?? new Set()).add(name));
  const chunks = [...bringers].map(([chunk, names]) => ({
    file: chunk,
    weight: weigh(output[chunk]),
    broughtBy: [...names],
  }));
  const inline = inlineWeights(html);
  if (inline.js.raw) chunks.push({ file, weight: inline.js, broughtBy: ['inline scripts'] });
  const sheets = linkedUrls(html, 'css').flatMap(fileAt);
  return {
    path: base + file.slice(client.length).replace(/(^|\/)index\.html$/, '$1'),
    file,
    html: weigh(html),
    css: sum([inline.css, ...sheets.map((sheet) => weigh(output[sheet]))]),
    js: sum(chunks.map(({ weight }) => weight)),
    chunks,
  };
}

/** The packages that an adapter copies into a function are left out, as they are many megabytes of unchanged files. */
export function buildResult(files: FileSystem, config: AstroConfig, written: Set<string>): BuildResult {
  const outDir = urlToPath(config.outDir).replace(/\/?$/, '/');
  const read = (paths: string[], name: (path: string) => string): Output =>
    Object.fromEntries(paths.map((path) => [name(path), files.read(path)!]));
  const output = read([...files.walk(outDir.slice(0, -1))], (path) => path.slice(outDir.length));
  const isAdapters = (path: string) =>
    isProjectPath(path) && files.isFile(path) && !path.startsWith(outDir) && !path.startsWith(`${ROOT}/.astro/`);
  const clientDir = urlToPath(config.build.client).slice(outDir.length);
  const client =
    clientDir && Object.keys(output).some((name) => name.startsWith(clientDir)) && config.adapter ? clientDir : '';
  const pages = Object.keys(output).filter((name) => name.startsWith(client) && name.endsWith('.html'));
  return {
    files: output,
    adapterFiles: config.adapter ? read([...written].filter(isAdapters).sort(), projectPath) : {},
    pages: pages.map((file) => pageWeight(output, file, client, config.base.replace(/\/?$/, '/'))),
  };
}

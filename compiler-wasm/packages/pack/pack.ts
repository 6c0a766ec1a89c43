// A package of hundreds of ES modules would cost the preview a request for each, on every load. So such a package's
// entries are sent as packs: one module that contains all the files that the entry needs.
import { dirname, join } from 'pathe';
import { fileUrl } from '../../core/http/file-urls.ts';
import { splitId } from '../../core/files/paths.ts';
import { keptFunction, type FunctionText } from '../../core/graph/kept-function.ts';
import type { LoadContext } from '../../core/site/feature.ts';
import type { Site } from '../../core/site/site.ts';
import { analyze } from '../commonjs/analyze.ts';
import { entryFor } from '../entry.ts';
import { isFileSpecifier, ownerOf } from '../folders.ts';
import { Imports, exportsFrom } from '../module-text.ts';
import { isResolved, resolveLocally, targetOf } from '../resolve.ts';

const FEWEST_FILES = 20;

/** A pack runs synchronously and its exports are then fixed, so it cannot contain `export let` or top-level `await`. */
const UNPACKABLE = /^export let |^((export )?(const|let|var) .*= )?await /m;

/** This pattern is only used for counting files, so it need not be exact. */
const RELATIVE_IMPORT = /(?:from|import)\s*['"](\.[^'"]+)['"]/g;

const quote = JSON.stringify;

const isModuleOf = (site: Site, owner: string, id: string) =>
  /\.m?js$/.test(id) && ownerOf(id) === owner && !analyze(site, id).isCommonJs;

function linkOf(context: LoadContext, specifier: string, importer: string): string {
  const [path, search] = splitId(specifier);
  const local = resolveLocally(path, importer, targetOf(context));
  if (local && isResolved(local)) return local + search;
  return isFileSpecifier(path) ? join(dirname(importer), specifier) : specifier;
}

/** The main entry's files are counted too, so that the result does not depend on a small file being requested first. */
function isWorthPacking(context: LoadContext): boolean {
  const reached = new Set([context.path]);
  const main = entryFor(ownerOf(context.path), '.', targetOf(context));
  if (main && isModuleOf(context.site, ownerOf(context.path), main)) reached.add(main);
  for (const path of reached) {
    const code = context.site.files.text(path)!;
    if (UNPACKABLE.test(code)) return false;
    for (const [, specifier] of code.matchAll(RELATIVE_IMPORT)) {
      const id = linkOf(context, specifier, path);
      if (!context.site.files.isFile(id)) continue;
      if (isModuleOf(context.site, ownerOf(path), id)) reached.add(id);
      // A component may import the pack's files in turn, and a cycle cannot pass through a pack.
      else if (!/\.([cm]?js|css|json)$/.test(id)) return false;
    }
  }
  return reached.size >= FEWEST_FILES;
}

/** A file must not run both in a pack and by itself, so a package's first entry decides for all of them. */
const createDecisions = () => new Map<string, boolean>();

function isPacked(context: LoadContext): boolean {
  const [decided, owner] = [context.site.state.of(createDecisions), ownerOf(context.path)];
  if (!decided.has(owner)) decided.set(owner, isWorthPacking(context));
  return decided.get(owner)!;
}

type Files = Map<string, FunctionText & { links: string[] }>;

function gather(context: LoadContext): Files {
  const files: Files = new Map();
  const reached = new Set([context.path]);
  for (const path of reached) {
    const converted = keptFunction(context.site.kept.results, `browser:${path}`, context.text(path));
    const links = converted.specifiers.map((specifier) => linkOf(context, specifier, path));
    files.set(path, { ...converted, links });
    for (const id of links)
      if (context.site.files.isFile(id) && isModuleOf(context.site, ownerOf(path), id)) reached.add(id);
  }
  return files;
}

function exportText(entry: string, files: Files): string {
  const sources = new Set([entry]);
  for (const id of sources)
    for (const index of files.get(id)?.starExports ?? []) sources.add(files.get(id)!.links[index]);
  const names = [...sources].flatMap(
    (id) => files.get(id)?.exportNames.filter((name) => id === entry || name !== 'default') ?? [],
  );
  const outside = [...sources].filter((id) => !files.has(id)).map((id) => `export * from ${quote(id)};`);
  return exportsFrom('__packed', names) + outside.join('');
}

/** Returns the code of a file's pack, or undefined if the file is better sent unpacked. */
export function pack(context: LoadContext): string | undefined {
  if (!isPacked(context)) return undefined;
  const files = gather(context);
  const imports = new Imports();
  const entries = [...files].map(([path, { text: code, links, starExports, lazySpecifiers }]) => {
    const linked = links.map((id) => (files.has(id) ? quote(id) : imports.add(id)));
    const lazy = lazySpecifiers.map((name) => `${quote(name)}: () => import(${quote(linkOf(context, name, path))})`);
    const meta = code.includes('.meta')
      ? `{ url: new URL(${quote(fileUrl(path))}, location.href).href, env: import.meta.env }`
      : '{}';
    return `${quote(path)}: { imports: [${linked}], starExports: [${starExports}], lazy: {${lazy}}, meta: ${meta}, run: ${code} }`;
  });
  return `import { run as __run } from 'orrery:pack'; ${imports}
const __packed = __run(${quote(context.path)}, {${entries.join(',\n')}});
${exportText(context.path, files)}`;
}

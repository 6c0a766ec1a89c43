// Chooses the files of a deployment that go onto an author's site.
import fs from 'node:fs';
import path from 'node:path';
import { init, parse } from 'es-module-lexer';
import { ENGINE_FILES_PATH, type EngineFiles } from '../../protocol/engine.ts';
import { HOST_PATH, ISOLATED_HOST_PATHS, SANDBOX_FILES_PATH } from '../../protocol/host.ts';
import { mayImport, mayLoad, usesExactEngine } from './usage.ts';

/**
 * All that an author's site may serve. The host frame and its copies are the only pages, since the app and the other
 * pages run whatever their address holds.
 */
const EMBEDDABLE =
  /^(orrery\.js|service-worker\.js|licenses\.txt|__orrery\/host(-isolated|-in-tab)?\.html|(embed|editor|__orrery)\/.*(?<!\.(html|br|gz|map)))$/;

const ALWAYS =
  /^(orrery\.js|service-worker\.js|licenses\.txt|embed\/|editor\/typescript\/|__orrery\/shipped\/\w+\.json)/;

export const embeddableFiles = (deployment: string): string[] =>
  fs
    .readdirSync(deployment, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => path.relative(deployment, path.join(parentPath, name)).replaceAll(path.sep, '/'))
    .filter((file) => EMBEDDABLE.test(file));

/** The shipped packages' files that these embeds can ask for by name. An embed never runs a production build. */
function shippedEntries(deployment: string, usages: string[]): string[] {
  const folder = `${SANDBOX_FILES_PATH}shipped/`;
  const { compilers, development } = JSON.parse(fs.readFileSync(path.join(deployment, folder, 'catalog.json'), 'utf8'));
  return [compilers, ...Object.values(development)]
    .flatMap((entries) => Object.entries<string>(entries))
    .filter(([name]) => usages.some((usage) => mayImport(usage, name)))
    .map(([, file]) => `${folder}files/${file}`);
}

/**
 * The files that `roots` lead to. What a file imports statically is always needed. What it only names, for an
 * `import()`, a worker or a download, is needed if `isWanted` says so.
 */
function reachable(deployment: string, known: Set<string>, roots: string[], isWanted: (file: string) => boolean) {
  const needed = new Set(roots);
  for (const file of needed) {
    if (!/\.(js|html)$/.test(file)) continue;
    const text = fs.readFileSync(path.join(deployment, file), 'utf8');
    const resolve = (name: string) =>
      [name, path.posix.basename(name)]
        .map((relative) => path.posix.join(path.posix.dirname(file), relative))
        .find((found) => known.has(found));
    const imports = file.endsWith('.js') ? parse(text)[0] : [];
    for (const { type, specifier } of imports) {
      const imported = type !== 'dynamic' && specifier && resolve(specifier);
      if (imported) needed.add(imported);
    }
    for (const [, name] of text.matchAll(/["'`]([\w./@+-]+\.\w+)(?=["'`])/g)) {
      const named = resolve(name);
      if (named && !needed.has(named) && isWanted(named)) needed.add(named);
    }
  }
  return [...needed];
}

export async function filesFor(deployment: string, usages: string[]): Promise<string[]> {
  await init();
  const all = embeddableFiles(deployment);
  const known = new Set(all);
  const engines: EngineFiles = JSON.parse(fs.readFileSync(path.join(deployment, ENGINE_FILES_PATH), 'utf8'));
  const exact = `${SANDBOX_FILES_PATH}assets/${engines.exact}`;
  const isWanted = (file: string) =>
    file !== exact && usages.some((usage) => mayLoad(usage, file.slice(SANDBOX_FILES_PATH.length)));
  const hasTypes = (file: string) =>
    file.startsWith('editor/types/') && usages.some((usage) => mayImport(usage, path.basename(file, '.json')));
  // The engine works out the names of these as it runs.
  const grammars = all.filter((file) => file.includes('/grammars/prismjs') && isWanted(file));
  const files = [
    ...all.filter((file) => ALWAYS.test(file) || hasTypes(file)),
    ...reachable(deployment, known, [HOST_PATH, ...shippedEntries(deployment, usages), ...grammars], isWanted),
    ...(usages.some(usesExactEngine)
      ? [...Object.values(ISOLATED_HOST_PATHS), ...reachable(deployment, known, [exact], () => true)]
      : []),
  ];
  return [...new Set(files)];
}

import fs from 'node:fs';
import path from 'node:path';
import { DIST, ROOT } from './target.ts';

interface Manifest {
  name?: string;
  version?: string;
  license?: string | { type: string };
  author?: string | { name: string };
  repository?: string | { url: string };
}

/**
 * Libraries that a package has compiled into its WebAssembly without shipping their licences. The texts in `licenses/`
 * are from Debian's copyright files for them.
 */
const COMPILED_IN: Record<string, string[]> = { '@jsquash/avif': ['libavif', 'libaom'] };

/**
 * Finds the package that a folder is part of. A package.json with no version is passed over, because it only marks a
 * subfolder of a package.
 */
function packageAround(folder: string): { folder: string; manifest: Manifest } | undefined {
  if (folder === ROOT || folder === path.dirname(folder)) return undefined;
  const file = path.join(folder, 'package.json');
  const manifest: Manifest = fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')) : {};
  const nested = /node_modules[\\/](?!.*node_modules)(@[^\\/]+[\\/][^\\/]+|[^@\\/]+)[\\/]/.test(folder);
  return manifest.name && manifest.version && !nested ? { folder, manifest } : packageAround(path.dirname(folder));
}

const licenseFilesIn = (folder: string) =>
  fs
    .readdirSync(folder, { withFileTypes: true })
    .filter(
      (entry) =>
        entry.isFile() && /^(licen[cs]e|copying|notice|third.?party)(?!.*\.[cm]?[jt]s(\.map)?$)/i.test(entry.name),
    )
    .map((entry) => path.join(folder, entry.name));

/** Those of a package, and of each folder on the way down to a bundled file, where a compiled library may keep its own. */
const licenseFilesDownTo = (folder: string, top: string): string[] => [
  ...(folder === top ? [] : licenseFilesDownTo(path.dirname(folder), top)),
  ...(fs.existsSync(folder) ? licenseFilesIn(folder) : []),
];

function notice(files: Set<string>, { name, version, license, author, repository }: Manifest): string {
  const texts = [...new Set([...files].sort().map((file) => fs.readFileSync(file, 'utf8').trim()))];
  const libraries = (COMPILED_IN[name ?? ''] ?? []).map((library) =>
    fs.readFileSync(path.join(ROOT, 'build/licenses', `${library}.txt`), 'utf8').trim(),
  );
  const by = typeof author === 'object' ? author.name : author;
  const kind = (typeof license === 'object' ? license.type : license) ?? 'see below';
  const missing = `The package comes with no licence file.${by ? ` Its author is ${by}.` : ''}`;
  // The Mozilla Public License asks that whoever gets a compiled copy is told where its source is.
  const address = typeof repository === 'object' ? repository.url : repository;
  const source = kind.includes('MPL')
    ? [`Its source is at ${address}, and its licence at https://mozilla.org/MPL/2.0/.`]
    : [];
  return [`${name} ${version} (${kind})`, ...source, ...(texts.length ? texts : [missing]), ...libraries].join('\n\n');
}

/** Writes Orrery's licence, followed by the licence of every package that a bundled file came from. */
export function writeLicenses(bundled: string[], file = path.join(DIST, 'licenses.txt')): void {
  const packages = new Map<string, { manifest: Manifest; files: Set<string> }>();
  for (const start of new Set(bundled.map((source) => path.dirname(path.resolve(ROOT, source.split('?')[0]))))) {
    const found = packageAround(start);
    if (!found) continue;
    const id = `${found.manifest.name} ${found.manifest.version}`;
    if (!packages.has(id)) packages.set(id, { manifest: found.manifest, files: new Set() });
    for (const license of licenseFilesDownTo(start, found.folder)) packages.get(id)!.files.add(license);
  }
  const notices = [...packages.values()].map(({ files, manifest }) => notice(files, manifest));
  const own = `Orrery\n\n${fs.readFileSync(path.join(ROOT, 'LICENSE'), 'utf8')}\nOrrery bundles the packages below.`;
  const text = `${[own, ...notices.sort()].join(`\n\n${'='.repeat(80)}\n\n`)}\n`;
  // An unchanged file is not written again, because a newer date would make its compressed copies look out of date.
  if (!fs.existsSync(file) || fs.readFileSync(file, 'utf8') !== text) fs.writeFileSync(file, text);
}

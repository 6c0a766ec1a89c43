import fs from 'node:fs';
import path from 'node:path';
import { DIST, ROOT } from './target.ts';

interface Manifest {
  name?: string;
  version?: string;
  license?: string | { type: string };
  author?: string | { name: string };
}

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

function notice(folder: string, { name, version, license, author }: Manifest): string {
  const texts = fs
    .readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice|third.?party)/i.test(entry.name))
    .map((entry) => fs.readFileSync(path.join(folder, entry.name), 'utf8').trim());
  const by = typeof author === 'object' ? author.name : author;
  const kind = (typeof license === 'object' ? license.type : license) ?? 'see below';
  const missing = `The package comes with no licence file.${by ? ` Its author is ${by}.` : ''}`;
  return [`${name} ${version} (${kind})`, ...(texts.length ? texts : [missing])].join('\n\n');
}

/** Writes Orrery's licence, followed by the licence of every package that a bundled file came from. */
export function writeLicenses(bundled: string[], file = path.join(DIST, 'licenses.txt')): void {
  const notices = new Map<string, string>();
  for (const start of new Set(bundled.map((source) => path.dirname(path.resolve(ROOT, source.split('?')[0]))))) {
    const found = packageAround(start);
    const id = `${found?.manifest.name} ${found?.manifest.version}`;
    if (found && !notices.has(id)) notices.set(id, notice(found.folder, found.manifest));
  }
  const own = `Orrery\n\n${fs.readFileSync(path.join(ROOT, 'LICENSE'), 'utf8')}\nOrrery bundles the packages below.`;
  const text = `${[own, ...[...notices.values()].sort()].join(`\n\n${'='.repeat(80)}\n\n`)}\n`;
  // An unchanged file is not written again, because a newer date would make its compressed copies look out of date.
  if (!fs.existsSync(file) || fs.readFileSync(file, 'utf8') !== text) fs.writeFileSync(file, text);
}

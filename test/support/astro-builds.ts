// Builds of Astro that were never published, made from the installed one, and a registry that offers them.
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../../build/target.ts';
import { ASTRO_VERSION } from '../../protocol/astro-version.ts';
import { tarballOf } from './tarball.mjs';
import { startRegistry } from './registry.mjs';

const ASTRO = path.join(ROOT, 'node_modules/astro');

/** `change` may edit the package's files, which are keyed by path. */
export function astroBuild(version, change = () => {}) {
  const names = fs
    .readdirSync(ASTRO, { recursive: true, encoding: 'utf8' })
    .map((name) => name.replaceAll('\\', '/'))
    .filter((name) => /^((dist|components)\/.*(?<!\.d)\.(js|ts|astro|css)|package\.json)$/.test(name));
  const textOf = (name) =>
    fs.readFileSync(path.join(ASTRO, name), 'utf8').replaceAll(`"${ASTRO_VERSION}"`, `"${version}"`);
  const files = Object.fromEntries(names.map((name) => [name, textOf(name)]));
  change(files);
  return tarballOf(files);
}

/**
 * Offers `builds`, which are tarballs by version, as the releases of `astro`, and the other packages of our own lock.
 * `latest` is the last of the builds.
 */
export async function registryWith(builds) {
  const registry = await startRegistry({ lockedIn: ROOT });
  for (const [version, tarball] of Object.entries(builds)) registry.publishTarball({ name: 'astro', version }, tarball);
  return registry;
}

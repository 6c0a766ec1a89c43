import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

// One folder up, both from this file and from the bundle in lib/.
const ROOT = fileURLToPath(new URL('..', import.meta.url));

export const COMPRESSION_CACHE = path.join(ROOT, 'node_modules/.cache/orrery');

/** The folder of the built site that comes with the package. */
export function builtSite(): string {
  const site = path.join(ROOT, 'dist');
  if (fs.existsSync(path.join(site, 'index.html'))) return site;
  throw new Error(`The site has not been built. Run "npm run build" in ${ROOT}.`);
}

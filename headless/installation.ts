import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

// The package's root is one folder up, whether this code runs from cli/ or from its bundle in lib/.
const ROOT = fileURLToPath(new URL('..', import.meta.url));

export const COMPRESSION_CACHE = path.join(ROOT, 'node_modules/.cache/orrery');
export const PAGE_CACHE = path.join(ROOT, 'node_modules/.cache/orrery-pages');

/** Returns the folder of the deployment that comes with the package. */
export function packagedDeployment(): string {
  const deployment = path.join(ROOT, 'dist');
  if (fs.existsSync(path.join(deployment, 'index.html'))) return deployment;
  throw new Error(`Orrery has not been built. Run "npm run build" in ${ROOT}.`);
}

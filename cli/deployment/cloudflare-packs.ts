// Cloudflare's dashboard takes 1,000 files, and most of a deployment's are small grammars and modules that few projects
// use. They are joined into packs, and a Pages Function cuts each one out again, so browsers download the same bytes.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { headersFor } from './headers.ts';

const PACKED_FOLDERS = ['__orrery/grammars/', '__orrery/shipped/files/'];

/** The function reads a whole pack for each file, so packs stay small. */
const PACK_BYTES = 256 * 1024;

/** The files that Cloudflare reads as settings. They must be at the root of what is uploaded. */
export const FUNCTION_FILES = ['_worker.js', '_routes.json'];

/** The line that tells Orrery's `_worker.js` from one that the user wrote. */
export const FUNCTION_MARK = '// Written by `orrery build`. It serves the small files that were joined into packs.';

type Place = [pack: string, start: number, end: number];

const functionCode = (places: Record<string, Place>, headers: Record<string, string>) => `${FUNCTION_MARK}
const PLACES = ${JSON.stringify(places)};

export default {
  async fetch(request, { ASSETS }) {
    const place = PLACES[new URL(request.url).pathname];
    if (!place) return ASSETS.fetch(request);
    const [path, start, end] = place;
    const pack = await ASSETS.fetch(new URL(path, request.url));
    if (!pack.ok) return pack;
    // Cloudflare does not apply _headers to what a function makes.
    return new Response((await pack.arrayBuffer()).slice(start, end), { headers: ${JSON.stringify(headers)} });
  },
};
`;

function groupBySize(deployment: string, files: string[]): string[][] {
  const groups: string[][] = [];
  let room = 0;
  for (const file of files) {
    const { size } = fs.statSync(path.join(deployment, file));
    if (size > PACK_BYTES) continue;
    if (size > room || !groups.length) {
      groups.push([]);
      room = PACK_BYTES;
    }
    groups.at(-1)!.push(file);
    room -= size;
  }
  return groups;
}

/** `base` must start and end with a slash. */
export function packSmallFiles(deployment: string, files: string[], base: string): void {
  const scripts = files.filter((file) => file.endsWith('.js') && PACKED_FOLDERS.some((top) => file.startsWith(top)));
  const places: Record<string, Place> = {};
  fs.mkdirSync(path.join(deployment, '__orrery/packs'));
  for (const group of groupBySize(deployment, scripts)) {
    const contents = group.map((file) => fs.readFileSync(path.join(deployment, file)));
    const bytes = Buffer.concat(contents);
    const pack = `__orrery/packs/${createHash('sha256').update(bytes).digest('hex').slice(0, 16)}.bin`;
    fs.writeFileSync(path.join(deployment, pack), bytes);
    let end = 0;
    for (const [index, file] of group.entries()) {
      places[base + encodeURI(file)] = [base + pack, end, (end += contents[index].length)];
      fs.rmSync(path.join(deployment, file));
    }
  }
  const headers = { ...headersFor(PACKED_FOLDERS[0]), 'Content-Type': 'text/javascript; charset=utf-8' };
  const routes = { version: 1, include: PACKED_FOLDERS.map((folder) => `${base}${folder}*`), exclude: [] };
  fs.writeFileSync(path.join(deployment, '_worker.js'), functionCode(places, headers));
  fs.writeFileSync(path.join(deployment, '_routes.json'), JSON.stringify(routes));
}

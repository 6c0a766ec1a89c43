import fs from 'node:fs';
import path from 'node:path';
import { runTarget } from './run-targets.ts';
import type { Target } from './target.ts';

const folder = path.join(import.meta.dirname, 'targets');

/** Every file in `targets/` exports one target as its default. With names, only those are built. */
export async function buildSite(names: string[] = []): Promise<void> {
  for (const file of fs.readdirSync(folder).sort()) {
    const target: Target = (await import(path.join(folder, file))).default;
    if (!names.length || names.includes(target.name)) await runTarget(target);
  }
}

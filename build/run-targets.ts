import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { OUTPUT_ROOT, ROOT, STAMPS, type Target } from './target.ts';

interface Stamp {
  fingerprint: string;
  bundled: string[];
}

function fingerprint({ inputs, variant = '' }: Target): string {
  const hash = createHash('sha1').update(variant);
  const add = (file: string) => {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    if (stats?.isFile()) hash.update(file).update(fs.readFileSync(file));
    else if (stats && path.basename(file) !== 'node_modules')
      for (const name of fs.readdirSync(file).sort()) add(path.join(file, name));
  };
  for (const input of ['package-lock.json', ...inputs]) add(path.join(ROOT, input));
  return hash.digest('hex');
}

/** Builds a target unless it is up to date. `bundled` lists the source files that its output holds. */
export async function runTarget(target: Target): Promise<{ bundled: string[]; wasBuilt: boolean }> {
  const stampFile = path.join(STAMPS, `${target.name}.json`);
  const outputs = target.outputs.map((output) => path.join(OUTPUT_ROOT, output));
  const now = fingerprint(target);
  if (fs.existsSync(stampFile) && outputs.every((output) => fs.existsSync(output))) {
    const stamp: Stamp = JSON.parse(fs.readFileSync(stampFile, 'utf8'));
    if (stamp.fingerprint === now) return { bundled: stamp.bundled, wasBuilt: false };
  }
  const start = performance.now();
  for (const file of [stampFile, ...outputs]) fs.rmSync(file, { recursive: true, force: true });
  const bundled = await target.build();
  fs.mkdirSync(path.dirname(stampFile), { recursive: true });
  fs.writeFileSync(stampFile, JSON.stringify({ fingerprint: now, bundled } satisfies Stamp));
  console.log(`built ${target.name} in ${((performance.now() - start) / 1000).toFixed(1)} s`);
  return { bundled, wasBuilt: true };
}

// `bun.lock`, which is JSON with trailing commas.
import { parse, type ParseError } from 'jsonc-parser';
import { FileFault, LOCK_OF } from '../files.ts';
import { needsOf, splitSelector, type Manifest } from '../manifest.ts';
import { asVersion, directNeeds, linkNeeds, type Locked, type LockGraph } from './graph.ts';

/** `name@version`, followed by some of: the registry, the fields of `package.json`, and the hash. */
type BunEntry = [string, ...(string | Manifest)[]];

interface BunLock {
  workspaces?: Record<string, Manifest>;
  /** The key of a nested package starts with that of its parent, as in `debug/ms`. */
  packages?: Record<string, BunEntry>;
}

const fieldsOf = (entry: BunEntry): Manifest => entry.find((part) => typeof part === 'object') ?? {};

export function bunGraph(text: string): LockGraph {
  const errors: ParseError[] = [];
  const lock: BunLock = Object(parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true }));
  if (errors.length) throw new FileFault(LOCK_OF.bun, 'is not valid JSON.', errors[0].offset);
  const packages = Object.entries(lock.packages ?? {}).filter(([, [id]]) => !id.includes('@workspace:'));
  const nodes = new Map<string, Locked>(
    packages.map(([key, entry]) => {
      const [name, version] = splitSelector(entry[0]);
      const { os, cpu } = fieldsOf(entry);
      const integrity = entry.slice(1).find((part) => /^sha\d+-/.test(String(part))) as string | undefined;
      // Bun writes `none` for a platform that it does not know, and that includes WebAssembly.
      const platform = name.endsWith('wasm32-wasi') ? {} : { os, cpu: cpu && [cpu].flat() };
      return [key, { name, version: asVersion(version), integrity, ...platform, needs: new Map() }];
    }),
  );
  const findFrom = (key: string) => (name: string) => {
    const parents = key.match(/(@[^/]+\/)?[^/]+/g) ?? [];
    const keys = [...parents, ''].map((_, count) => [...parents.slice(0, count), name].join('/'));
    return nodes.get(keys.findLast((candidate) => nodes.has(candidate)) ?? '');
  };
  for (const [key, entry] of packages) nodes.get(key)!.needs = linkNeeds(needsOf(fieldsOf(entry)), findFrom(key));

  return {
    entries: [...nodes.values()],
    importers: new Map(
      Object.entries(lock.workspaces ?? {}).map(([folder, manifest]) => [
        folder,
        directNeeds(needsOf(manifest), findFrom(folder && (manifest.name ?? ''))),
      ]),
    ),
    write(kept) {
      const lines = Object.entries(lock.packages ?? {})
        .filter(([key]) => !nodes.has(key) || kept.has(nodes.get(key)!))
        // A registry's address may be a private one.
        .map(([key, entry]) =>
          [key, nodes.get(key)?.version ? entry.with(1, '') : entry].map((part) => JSON.stringify(part)),
        )
        .map(([key, entry]) => `    ${key}: ${entry},\n`);
      const head = JSON.stringify({ ...lock, packages: undefined }, null, 2).slice(0, -2);
      return `${head},\n  "packages": {\n${lines.join('')}  }\n}\n`;
    },
  };
}

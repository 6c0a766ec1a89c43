// `yarn.lock`, of Yarn 1 and of later releases. Both map each `name@range` to a release.
import { parseSyml } from '@yarnpkg/parsers';
import { FileFault, LOCK_OF } from '../files.ts';
import { needsOf, splitSelector, type Manifest } from '../manifest.ts';
import { directNeeds, linkNeeds, type Locked, type LockGraph } from './graph.ts';

interface YarnEntry extends Manifest {
  integrity?: string;
  /** What later releases chose, such as `leaf@npm:1.0.0`. */
  resolution?: string;
  /** Such as `os=linux & cpu=x64`. */
  conditions?: string;
}

/** Yarn 1 does not record a package's platform, but the builds of native packages have it in their names. */
const PLATFORM = /[-/](?:aix|android|darwin|\w+bsd|linux|linuxmusl|openharmony|sunos|win32)-(\w+(?:64|32|390x)|arm)\b/;

function parse(text: string): Record<string, YarnEntry> {
  try {
    return parseSyml(text);
  } catch (error) {
    const { message, mark, location } = Object(error);
    const fault = `cannot be read: ${String(message).split(/ \(\d+:\d+\)|\n/)[0]}`;
    throw new FileFault(LOCK_OF.yarn, fault, mark?.position ?? location?.start.offset);
  }
}

function lockedOf(descriptor: string, { version, integrity, resolution, conditions }: YarnEntry): Locked {
  const [importedAs, range = ''] = splitSelector(resolution ?? descriptor);
  const isAlias = !resolution && range.startsWith('npm:');
  const name = isAlias ? splitSelector(range.slice('npm:'.length))[0] : importedAs;
  const isPublished = /^(npm:|patch:.*@npm(:|%3A))/.test(range) || !/[:/]/.test(range);
  const cpu = resolution ? /cpu=(\w+)/.exec(conditions ?? '')?.[1] : PLATFORM.exec(name)?.[1];
  return { name, version: isPublished ? version : undefined, integrity, cpu: cpu && [cpu], needs: new Map() };
}

/** Yarn 1 does not list the project's own dependencies, so `manifests` has each `package.json`, by folder. */
export function yarnGraph(text: string, manifests: Map<string, Manifest>): LockGraph {
  const { __metadata: metadata, ...written } = parse(text);
  const nodes = new Map<YarnEntry, Locked>();
  const byDescriptor = new Map<string, Locked>();
  for (const [key, entry] of Object.entries(written)) {
    for (const descriptor of key.split(/, */)) {
      if (!entry || entry.linkType === 'soft') continue;
      if (!nodes.has(entry)) nodes.set(entry, lockedOf(descriptor, entry));
      byDescriptor.set(descriptor, nodes.get(entry)!);
    }
  }
  const entries = [...nodes.values()];
  // Later releases do not list a range that `resolutions` replaces.
  const replaced = (name: string) => (metadata ? entries.find((entry) => entry.name === name) : undefined);
  const find = (name: string, range: string) =>
    byDescriptor.get(`${name}@${range}`) ?? byDescriptor.get(`${name}@npm:${range}`) ?? replaced(name);
  for (const [{ dependencies, optionalDependencies }, node] of nodes)
    node.needs = linkNeeds(needsOf({ dependencies, optionalDependencies }), find);

  return {
    entries,
    isYarn1: !metadata,
    importers: new Map([...manifests].map(([folder, manifest]) => [folder, directNeeds(needsOf(manifest), find)])),
    // Each entry is a paragraph. All versions of a name stay, since `resolutions` may choose any of them.
    write(kept) {
      const names = new Set([...kept].map(({ name }) => name));
      const isKept = (paragraph: string) => {
        const entry = byDescriptor.get(/^"?([^#].*?)"?(, |:\r?\n)/.exec(paragraph)?.[1] ?? '');
        return !entry || names.has(entry.name);
      };
      const paragraphs = text.split(/(?<=\n\r?\n)(?=\S)/).filter(isKept);
      // Yarn 1 forgets a version that has no address, so only the credentials in one are left out.
      return paragraphs.join('').replace(/^( {2}resolved "https?:\/\/)[^/@]*@/gm, '$1');
    },
  };
}

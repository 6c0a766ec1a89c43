// What pnpm's files add to `package.json`: locked versions, catalogs and overrides.
import intersects from 'semver/ranges/intersects.js';
import validRange from 'semver/ranges/valid.js';
import type { FileContent } from '../../../protocol/files.ts';
import type { FileSystem } from '../../core/files/file-system.ts';
import { ROOT } from '../../core/files/paths.ts';
import { PNPM_LOCK, PNPM_WORKSPACE } from '../folders.ts';
import { needOf, readManifest } from '../manifest.ts';
import type { Pin, PnpmLock } from './pnpm-lock.ts';
import { fits, parseSpec } from './spec.ts';

type Ranges = Record<string, string>;

interface Workspace {
  catalog?: Ranges;
  catalogs?: Record<string, Ranges>;
  overrides?: Ranges;
}

/** Whether a selector (`name` or `name@range`) matches a package with this name and this range or version. */
function selects(selector: string, name: string | undefined, range = '*'): boolean {
  const [, selected, within] = /^(.[^@]*)(?:@(.*))?$/.exec(selector.trim()) ?? [];
  return selected === name && (!within || (!!validRange(within) && !!validRange(range) && intersects(within, range)));
}

export class Pnpm {
  #files: FileSystem;
  #lock?: PnpmLock;
  #workspace: Workspace;

  constructor(files: FileSystem, lock?: PnpmLock, workspace: Workspace = {}) {
    this.#files = files;
    this.#lock = lock;
    this.#workspace = workspace;
  }

  /** Returns the effective range, after overrides and catalogs, when the package in `owner` asks for `range`. */
  rangeFor(owner: string, name: string, range: string): string {
    const chosen = this.#override(owner, name, range) ?? range;
    if (!chosen.startsWith('catalog:')) return chosen;
    const title = chosen.slice('catalog:'.length) || 'default';
    const { catalog, catalogs } = this.#workspace;
    const listed = catalogs?.[title]?.[name] ?? (title === 'default' ? catalog?.[name] : undefined);
    // A project that was copied out of its workspace has no catalog, so fall back to the lock.
    return listed ?? this.#lock?.ofProject(name)?.version ?? chosen;
  }

  /**
   * Returns the locked release, unless `package.json` now asks for a different version. `range` comes from `rangeFor`.
   */
  pinFor(owner: string, name: string, range: string): Pin | undefined {
    const spec = parseSpec(name, range);
    if (owner !== ROOT) {
      const manifest = readManifest(this.#files, owner);
      const pin = this.#lock?.ofPackage(`${manifest.name}@${manifest.version}`, name);
      const isOverridden = range !== needOf(this.#files, owner, name)?.range;
      return pin && (!isOverridden || (spec && fits(spec, pin.name, pin.version))) ? pin : undefined;
    }
    const pin = this.#lock?.ofProject(name) ?? this.hoisted(name);
    const isNewTag = spec?.isTag && pin && 'specifier' in pin && !`${pin.specifier}`.endsWith(spec.range);
    return pin && spec && !isNewTag && fits(spec, pin.name, pin.version) ? pin : undefined;
  }

  /** The locked dependencies of a release, which is given as `name@version`. */
  pinsOf(owner: string): Pin[] {
    return this.#lock?.allOfPackage(owner) ?? [];
  }

  hoisted(name: string): Pin | undefined {
    return this.#lock?.ofAnyPackage(name);
  }

  #override(owner: string, name: string, range: string): string | undefined {
    const parent = readManifest(this.#files, owner);
    const overrides: Ranges = {
      ...Object(readManifest(this.#files, ROOT).pnpm).overrides,
      ...this.#workspace.overrides,
    };
    const matching = Object.keys(overrides)
      // The preceding character distinguishes the `>` of `parent>child` from the `>` of a range.
      .map((key) => ({ key, selectors: key.split(/(?<![ |@])>/) }))
      .filter(({ selectors }) => selects(selectors.at(-1)!, name, range))
      .filter(({ selectors }) => selectors.length === 1 || selects(selectors[0], parent.name, parent.version));
    const nearest = matching.find(({ selectors }) => selectors.length > 1) ?? matching[0];
    const override = nearest && String(overrides[nearest.key]);
    if (override === '-') return undefined;
    return override?.startsWith('$') ? needOf(this.#files, ROOT, override.slice(1))?.range : override;
  }
}

const known = new WeakMap<FileSystem, { contents: (FileContent | undefined)[]; pnpm: Promise<Pnpm> }>();

async function readPnpm(files: FileSystem): Promise<Pnpm> {
  if (!files.isFile(PNPM_LOCK) && !files.isFile(PNPM_WORKSPACE)) return new Pnpm(files);
  const { readPnpmLock, readYaml } = await import('./pnpm-lock.ts');
  return new Pnpm(files, readPnpmLock(files), readYaml<Workspace>(files, PNPM_WORKSPACE));
}

/** A lock takes long to parse, so it is parsed again only after an edit. */
export function pnpmOf(files: FileSystem): Promise<Pnpm> {
  const contents = [PNPM_LOCK, PNPM_WORKSPACE].map(files.read);
  if (!known.get(files)?.contents.every((content, index) => content === contents[index])) {
    const pnpm = readPnpm(files);
    pnpm.catch(() => known.delete(files));
    known.set(files, { contents, pnpm });
  }
  return known.get(files)!.pnpm;
}

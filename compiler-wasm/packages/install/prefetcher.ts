// A package's imports are known only once it has arrived, so following them costs a round trip for each level of
// dependencies. A lock already says what is needed, so its tarballs are downloaded side by side.
import pLimit from 'p-limit';
import { isForOnePlatform } from '../../../project/packages/locks/graph.ts';
import { isDevTool } from '../../../protocol/dev-tools.ts';
import { limits } from '../../../protocol/limits.ts';
import { searchPath } from '../folders.ts';
import type { Requirements } from '../requirements.ts';
import { PROVIDED_VERSIONS } from '../shipped/versions.ts';
import { hasTwin } from '../twins/names.ts';
import type { LockEntries, LockEntry } from './lock.ts';
import type { Registry } from './registry.ts';
import type { UnpackedPackages } from './unpacked.ts';

/** An import's own download does not wait for these. */
const AT_ONCE = 16;

/** Orrery has these or does their work, so they are downloaded only when an import turns out to need them. */
const isRarelyDownloaded = (name: string) =>
  Object.hasOwn(PROVIDED_VERSIONS, name) || hasTwin(name) || isDevTool(name) || name === 'vite';

export class Prefetcher {
  #requirements: Requirements;
  #registry: Registry;
  #unpacked: UnpackedPackages;
  #limit = pLimit(AT_ONCE);
  /** Folders of `package-lock.json`, and releases of another lock. */
  #seen = new Set<string>();
  #bytes = 0;

  constructor(requirements: Requirements, registry: Registry, unpacked: UnpackedPackages) {
    this.#requirements = requirements;
    this.#registry = registry;
    this.#unpacked = unpacked;
  }

  /** Starts on all that the package in `folder` depends on, directly or not. The rest of the lock may never be used. */
  follow(folder: string, name: string, entries: LockEntries): void {
    const { version = '' } = entries.get(folder) ?? {};
    const folders = [folder];
    for (const owner of folders) {
      for (const needed of Object.keys(entries.get(owner)?.dependencies ?? {})) {
        const found = searchPath(owner, needed).find((candidate) => entries.has(candidate));
        if (found && !this.#unpacked.stampOf(found) && this.#start(found, needed, entries.get(found)!))
          folders.push(found);
      }
    }
    const releases = [{ name, version }];
    for (const owner of releases) {
      for (const pin of this.#requirements.pinsOf(owner.name, owner.version)) {
        if (this.#start(`${pin.name}@${pin.version}`, pin.name, { ...pin })) releases.push(pin);
      }
    }
  }

  /** Returns whether the package's own dependencies are still to be followed. */
  #start(key: string, importedAs: string, entry: LockEntry): boolean {
    const { name = importedAs, version, integrity } = entry;
    if (this.#seen.has(key) || isRarelyDownloaded(name) || isForOnePlatform(entry)) return false;
    if (!version || !integrity || entry.resolved || this.#seen.size >= limits.packages) return false;
    this.#seen.add(key);
    void this.#limit(async () => {
      if (this.#bytes >= limits.prefetchBytes) return;
      const bytes = await this.#registry.prefetch({ name, version, integrity }).catch(costOfFailure);
      this.#bytes += bytes;
    });
    return true;
  }
}

/** An import reports a failure if it matters. One of the network ends the prefetching, as the rest would fail too. */
const costOfFailure = (error: { details?: { retry?: boolean } }) => (error.details?.retry ? Infinity : 0);

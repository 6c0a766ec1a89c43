import { join, split } from '../../core/kept/joined.ts';
import type { Kept } from '../../core/surroundings.ts';
import type { Contents } from './unpack.ts';

export interface Published {
  name: string;
  version: string;
  integrity: string;
  /** Where its tarball is, if that is not in the registry. */
  address?: string;
}

/** One registry's part of the shelf, where unpacked releases wait for the project's next visit. */
export class ShelvedReleases {
  #kept: Kept;
  #slotPrefix: string;
  /** The shelf gives a release only once, but several folders may need it. */
  #taken = new Map<string, Contents>();

  constructor(kept: Kept, slotPrefix: string) {
    this.#kept = kept;
    this.#slotPrefix = slotPrefix;
  }

  async has(release: Published): Promise<boolean> {
    await this.#kept.packages?.ready;
    const slot = this.#slotOf(release);
    return this.#taken.has(slot + release.integrity) || !!this.#kept.packages?.has(slot, release.integrity);
  }

  async read(release: Published): Promise<Contents | undefined> {
    await this.#kept.packages?.ready;
    const slot = this.#slotOf(release);
    const bytes = this.#kept.packages?.take(slot, release.integrity);
    if (bytes) this.#taken.set(slot + release.integrity, new Map(split<string>(bytes)));
    return this.#taken.get(slot + release.integrity);
  }

  /** Returns whether there is a shelf, and room on it. */
  keep(release: Published, contents: Contents): boolean {
    return !!this.#kept.packages?.put(this.#slotOf(release), release.integrity, join([...contents]));
  }

  #slotOf({ name, version }: Published): string {
    return `${this.#slotPrefix}${name}@${version}`;
  }
}

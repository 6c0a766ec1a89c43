import type { FileChange } from '../../core/files/file-system.ts';
import { WatchList } from '../../core/files/watch-list.ts';
import type { Site } from '../../core/site/site.ts';
import { linkModule, type Linked } from './link-module.ts';

interface Entry {
  linked: Promise<Linked>;
  watched: WatchList;
}

/** Caches the modules that the preview has asked for, as the browser gets them. */
export class BrowserModules {
  #site: Site;
  #entries = new Map<string, Entry>();

  constructor(site: Site) {
    this.#site = site;
  }

  get = (id: string): Promise<Linked> => {
    if (!this.#entries.has(id)) {
      const watched = new WatchList();
      const linked = linkModule(this.#site, id, watched);
      linked.catch(() => watched.watch(() => true));
      this.#entries.set(id, { watched, linked });
    }
    return this.#entries.get(id)!.linked;
  };

  /** Drops the modules that are out of date, and returns their ids. */
  invalidate(changes: FileChange[], recompiled: string[]): string[] {
    const outdated = [...this.#entries]
      .filter(([id, { watched }]) => recompiled.includes(id) || changes.some(watched.isOutdatedBy))
      .map(([id]) => id);
    for (const id of outdated) this.#entries.delete(id);
    return outdated;
  }
}

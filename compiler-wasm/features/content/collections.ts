import type { LoaderContext } from 'astro/loaders';
import {
  createLayer,
  describeCollections,
  loadContentPart,
  readContentConfig,
  type ContentConfig,
  type ContentPart,
} from '../../astro/content/layer.ts';
import { CONTENT_DATA_MODULE } from '../../astro/content/modules.ts';
import { createEntryStore, type EntryStore } from '../../astro/content/store.ts';
import type { AstroLogger } from '../../astro/internals.ts';
import { type FileChange } from '../../core/files/file-system.ts';
import { ROOT, urlToPath } from '../../core/files/paths.ts';
import { WatchList } from '../../core/files/watch-list.ts';
import { ProjectError, placeError } from '../../core/problems/project-error.ts';
import type { Site } from '../../core/site/site.ts';
import { configCandidates } from '../../astro/content/config-files.ts';
import { ContentLog } from './content-log.ts';
import { EntryImages } from './entry-images.ts';
import { EntryModules } from './entry-modules.ts';
import { explainSchemaFailure, explainingErrors } from './explain-errors.ts';
import { Watcher } from './watcher.ts';

/**
 * Evaluates `content.config.*`, and records its source files on `watched`. The module graph cannot tell when the config
 * has changed, because it drops every importer of `astro:content` whenever an entry changes.
 */
const loadContentConfig = (site: Site, logger: AstroLogger, watched: WatchList): Promise<ContentConfig | undefined> =>
  readContentConfig(site, logger, async (path) => {
    const exports = await site.server.import(path, `${ROOT}/`);
    const records = new Set([await site.server.load(path)]);
    for (const record of records) {
      if (record.id === 'astro:content') continue;
      watched.watch(record.watched.isOutdatedBy);
      await site.server.cache.get(record.id, watched).catch(() => {});
      for (const imported of [...record.imports, ...record.dynamicImports]) records.add(imported);
    }
    return { ...exports };
  });

/** A site's collections. This runs their loaders, and then notifies the loaders of each edit. */
export class Collections {
  readonly images: EntryImages;
  readonly entryModules: EntryModules;
  #site: Site;
  #log: ContentLog;
  #astro: ContentPart;
  #store: EntryStore;
  #watcher = new Watcher();
  #config?: ContentConfig;
  #configFiles = new WatchList();
  #layer?: ReturnType<typeof createLayer>;
  /**
   * The error that stopped the last sync. `astro dev` would not have started, but here only the pages that read
   * collections fail with it.
   */
  #failure?: unknown;

  /** The store as Astro's runtime reads it. */
  readonly reader = {
    hasCollection: (collection: string) => {
      const failure = this.#failure ?? this.images.failures[0];
      if (failure) throw failure;
      return this.#store.hasCollection(collection);
    },
    get: (collection: string, id: string) => this.#store.get(collection, id),
    values: (collection: string) => this.#store.sortedValues(collection),
  };

  static async create(site: Site): Promise<Collections> {
    return new Collections(site, await loadContentPart(site));
  }

  private constructor(site: Site, astro: ContentPart) {
    this.#site = site;
    this.#astro = astro;
    this.#store = createEntryStore(astro.MutableDataStore);
    this.#log = new ContentLog(site);
    this.images = new EntryImages(site, astro);
    this.entryModules = new EntryModules(site);
  }

  get metadata(): unknown[] {
    return this.#config ? describeCollections(this.#astro, this.#config) : [];
  }

  /** Resolves to whether pages may now render differently. */
  async update(changes: FileChange[]): Promise<boolean> {
    const hadFailed = !!this.#failure;
    const isNewConfig = !this.#config || changes.some((change) => this.#changesConfig(change));
    if (isNewConfig || hadFailed || changes.some((change) => this.#escapesLoaders(change)))
      await this.#sync(isNewConfig);
    else for (const change of changes) await this.#notify(change);

    const entries = this.#store.takeChanges();
    // A sync that matches no loader only checks references.
    if (entries.size && this.#log.has('references') && !this.#failure) {
      this.#log.clear('references');
      await this.#layer?.sync({ loaders: [''] });
    }
    const hasNewImages = await this.images.update(entries, changes);
    this.#log.begin('images');
    for (const failure of this.images.failures) this.#log.report(failure);

    const hasNewModules = this.entryModules.takeOutdated();
    const isDifferent = entries.size > 0 || hasNewImages || hasNewModules || hadFailed || !!this.#failure;
    // Modules may have read collections as they were evaluated.
    if (isDifferent) this.#site.server.forget(CONTENT_DATA_MODULE);
    return isDifferent;
  }

  /** Runs loaders again, as an integration's `refreshContent` asks. */
  async refresh(options?: { loaders?: string[]; context?: Record<string, unknown> }): Promise<void> {
    await this.#layer?.sync(options);
    await this.update([]);
  }

  get #candidates(): string[] {
    return configCandidates(urlToPath(this.#site.settings.config.srcDir));
  }

  #changesConfig(change: FileChange): boolean {
    return (
      this.#configFiles.isOutdatedBy(change) || (change.kind !== 'change' && this.#candidates.includes(change.path))
    );
  }

  /**
   * Whether a change needs a full sync. Astro's `file` loader does not notice its file being added or deleted, and
   * adding or deleting a file may fix a problem that the last sync reported.
   */
  #escapesLoaders({ path, kind }: FileChange): boolean {
    return kind !== 'change' && (this.#watcher.paths.has(path) || this.#log.has('sync'));
  }

  async #notify(change: FileChange): Promise<void> {
    this.#log.begin(`file:${change.path}`, change.path);
    if (change.kind === 'add') this.#log.noteAdded(change.path);
    await this.#watcher.emit(change).catch((error) => this.#log.report(error));
  }

  async #sync(isNewConfig: boolean): Promise<void> {
    const file = this.#candidates.find(this.#site.files.isFile);
    this.#log.clear();
    this.#log.begin('sync', file);
    this.#failure = undefined;
    this.#watcher = new Watcher();
    try {
      if (isNewConfig) await this.#loadConfig();
      await this.#layer?.sync();
    } catch (thrown) {
      const cause = this.#log.takeCause();
      const error = cause instanceof ProjectError && !(thrown instanceof ProjectError) ? cause : thrown;
      const place = this.#site.server.locate(String((error as Error)?.stack)) ?? { file: file! };
      this.#failure = placeError(explainSchemaFailure(this.#site.files, error), place);
      this.#log.report(this.#failure);
    }
  }

  async #loadConfig(): Promise<void> {
    const { logger } = this.#log;
    this.#store.clearAll();
    this.#config = this.#layer = undefined;
    this.#configFiles = new WatchList();
    const config = (this.#config = await loadContentConfig(this.#site, logger, this.#configFiles));
    const adapt = (context: LoaderContext) => ({
      ...explainingErrors(this.#site, context, this.#log.expect),
      watcher: this.#site.command === 'dev' ? (this.#watcher as unknown as LoaderContext['watcher']) : undefined,
    });
    if (config)
      this.#layer = createLayer({ astro: this.#astro, site: this.#site, logger, store: this.#store, config, adapt });
  }
}

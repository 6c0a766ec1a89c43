import type { ContentPart } from '../../astro/content/layer.ts';
import type { DataEntry } from '../../astro/content/store.ts';
import { AstroErrorData } from '../../astro/errors.ts';
import { type FileChange } from '../../core/files/file-system.ts';
import { absolutePath } from '../../core/files/paths.ts';
import { WatchList } from '../../core/files/watch-list.ts';
import { ProjectError, placeOf } from '../../core/problems/project-error.ts';
import type { Site } from '../../core/site/site.ts';

interface Image {
  source: string;
  importer: string;
  users: Set<DataEntry>;
  path?: string;
  metadata?: unknown;
}

/**
 * The images that entries refer to, in `image()` fields and in Markdown. Astro's runtime looks them up synchronously by
 * id.
 */
export class EntryImages {
  #site: Site;
  #astro: ContentPart;
  #images = new Map<string, Image>();
  #failures = new Map<Image, unknown>();

  constructor(site: Site, astro: ContentPart) {
    this.#astro = astro;
    this.#site = site;
  }

  get(id: string): unknown {
    return this.#images.get(id)?.metadata;
  }

  get failures(): unknown[] {
    return [...this.#failures.values()];
  }

  /** Resolves to whether any image has changed. */
  async update(entries: Map<DataEntry, 'added' | 'removed'>, changes: FileChange[]): Promise<boolean> {
    const { imageSrcToImportId } = this.#astro;
    const failedBefore = this.#failures.size;
    const stale = new Set(this.#failures.keys());
    const paths = new Set(changes.map(({ path }) => path).filter((path) => imageSrcToImportId(path)));
    if (paths.size) for (const image of this.#images.values()) if (paths.has(image.path!)) stale.add(image);
    const hasEditedImages = stale.size > failedBefore;

    for (const [entry, change] of entries) {
      for (const source of entry.assetImports ?? []) {
        const id = imageSrcToImportId(source, entry.filePath);
        if (!id) continue;
        const image = this.#images.get(id) ?? {
          source,
          importer: absolutePath(entry.filePath ?? ''),
          users: new Set(),
        };
        image.users[change === 'added' ? 'add' : 'delete'](entry);
        if (image.users.size) this.#images.set(id, image);
        else this.#images.delete(id);
        if (!image.metadata) stale.add(image);
      }
    }
    this.#failures.clear();
    await Promise.all([...stale].filter(({ users }) => users.size).map((image) => this.#read(image)));
    return hasEditedImages || failedBefore !== this.#failures.size;
  }

  async #read(image: Image): Promise<void> {
    const { source, importer } = image;
    try {
      image.path = await this.#site.source.resolve(source, importer, 'server', new WatchList()).catch((error) => {
        if (error.details?.retry) throw error;
        const { name, message, hint } = AstroErrorData.ImageNotFound;
        const place = placeOf(importer, this.#site.files.text(importer), source.replace(/^\.\//, ''));
        throw new ProjectError(message(source), { title: name, hint, place });
      });
      image.metadata = (await this.#site.server.import(image.path, importer)).default;
    } catch (error) {
      this.#failures.set(image, error);
    }
  }
}

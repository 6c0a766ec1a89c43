import type { HotUpdate } from '../../../protocol/hot.ts';
import { splitId } from '../../core/files/paths.ts';
import type { CompileCache } from '../../core/graph/compile-cache.ts';
import type { Compiled, Loaded } from '../../core/graph/module.ts';
import { styleLanguage } from '../styles/languages.ts';
import { urlOfId } from '../vite-plugins/modules/module-url.ts';

export type StyleChanges = Pick<HotUpdate, 'styles' | 'isIncomplete'>;

/** Whether a module is a stylesheet, the URL of one, or a component that may have styles in it. */
const mayHoldStyles = (id: string, { css, parts }: Compiled) =>
  css !== undefined || !!parts || !!styleLanguage(splitId(id)[0]);

/** Tells whether edits have changed what the server renders, or only its styles and what the browser runs too. */
export class ServerEdits {
  #cache: CompileCache;
  /** The modules that edits have touched, each as it was before them. */
  #touched = new Map<string, Loaded | undefined>();
  /** The modules that do not compile, each as it was when it last did. */
  #lastGood = new Map<string, Compiled>();

  constructor(cache: CompileCache) {
    this.#cache = cache;
  }

  get isEmpty(): boolean {
    return !this.#touched.size;
  }

  note = (id: string, before?: Loaded): void => {
    if (!this.#touched.has(id)) this.#touched.set(id, before ?? this.#lastGood.get(id));
    this.#lastGood.delete(id);
  };

  /** Leaves the page as it is, although these modules have changed. */
  keep(ids: string[]): void {
    for (const id of ids) this.#touched.delete(id);
  }

  /**
   * Resolves to undefined if the page's HTML may have changed. As in `astro dev`, a module that also runs in the page
   * is left to the page, even if the server has used it for something else too.
   */
  async take(isInPage: (id: string) => boolean): Promise<StyleChanges | undefined> {
    const touched = [...this.#touched].filter(([id]) => !isInPage(id));
    this.#touched.clear();
    const changes: StyleChanges = { styles: [], isIncomplete: false };
    for (const [id, before] of touched) {
      if (!before || 'namespace' in before || !mayHoldStyles(id, before)) return undefined;
      const after = (await this.#cache.get(id).catch(() => undefined)) as Compiled | undefined;
      if (!after) {
        this.#lastGood.set(id, before);
        changes.isIncomplete = true;
      } else if (after.code !== before.code) return undefined;
      else if (after.css !== before.css) changes.styles.push({ id, path: urlOfId(id), css: after.css ?? '' });
    }
    return changes;
  }
}

// The host frame's part of a hot update: it swaps a page's styles, and hands the modules to the page's own client.
import {
  HOT_CLIENT,
  VERSION_PARAMETER,
  type HotClient,
  type HotUpdate,
  type StyleUpdate,
} from '../../../protocol/hot.ts';
import { toProjectUrl } from '../addresses.ts';
import type { PageWindow } from './capture-navigation.ts';
import { managedStyles, stylesIn } from './managed-styles.ts';

/** A page that has not run its new modules by then is loaded again. One of them may wait for something for ever. */
const PATIENCE_MS = 10_000;

/** An island that is still waiting for its `client:` directive has no component yet. */
const hasLoadedCode = (island: Element) => !!Reflect.get(island, 'Component');

export class HotPage {
  readonly #page: PageWindow;
  /** The styles that have been taken out because the page's modules no longer import them. */
  readonly #removed = new Map<string, HTMLElement>();
  readonly #vueStyles = new Map<string, string>();
  #linkVersion = 0;

  constructor(page: PageWindow) {
    this.#page = page;
    // The client router puts back a Vue component's old `<style>` when it returns to a page with that component.
    page.document.addEventListener('astro:after-swap', () => {
      for (const [id, style] of managedStyles(page.document))
        if (this.#vueStyles.has(id)) style.textContent = this.#vueStyles.get(id)!;
    });
  }

  /**
   * Resolves to the stylesheets that the page has no element for, or to undefined if it must be loaded again.
   * `hasFailed` says whether the page has thrown an error.
   */
  async apply(update: HotUpdate, hasFailed: boolean): Promise<string[] | undefined> {
    const client: HotClient | undefined = Reflect.get(this.#page, HOT_CLIENT);
    const links = update.links.map((path) => this.#linksTo(path));
    // No framework can refresh an island that failed before it came to life.
    const isBroken = hasFailed && [...this.#page.document.querySelectorAll('astro-island[ssr]')].some(hasLoadedCode);
    if (links.some(({ length }) => !length) || (update.modules.length && (!client || isBroken))) return undefined;
    // A page that is framed by this one has modules and links of its own, which only a reload reaches.
    if (this.#framedPages().length && (update.modules.length || links.length)) return undefined;
    let unplaced: string[] = [];
    const swapStyles = () => {
      for (const framed of this.#framedPages())
        this.#swapStyles(
          framed,
          update.styles.filter(({ css }) => css !== null),
        );
      unplaced = this.#swapStyles(this.#page.document, update.styles);
      for (const link of links.flat()) this.#reloadLink(link);
    };
    if (!client) return (swapStyles(), unplaced);
    let timer: ReturnType<typeof setTimeout> | undefined;
    const tooLate = new Promise<false>((resolve) => (timer = setTimeout(resolve, PATIENCE_MS, false)));
    const isApplied = await Promise.race([client.apply(update, swapStyles), tooLate]);
    clearTimeout(timer);
    return isApplied ? unplaced : undefined;
  }

  /** Puts back the removed styles that the server still sends, because something other than a script imports them. */
  restoreStyles(html: string): void {
    if (!this.#removed.size) return;
    const present = managedStyles(this.#page.document);
    for (const [id, css] of stylesIn(html)) {
      const style = this.#removed.get(id);
      if (style && !present.has(id)) this.#page.document.head.append(Object.assign(style, { textContent: css }));
    }
    this.#removed.clear();
  }

  #framedPages(): Document[] {
    const frames = this.#page.document.querySelectorAll<HTMLIFrameElement>('iframe[src]');
    return [...frames].flatMap(({ contentDocument: page }) => (page && page.URL !== 'about:blank' ? page : []));
  }

  #swapStyles(page: Document, updates: StyleUpdate[]): string[] {
    const styles = managedStyles(page);
    return updates.flatMap(({ id, css }) => {
      const style = styles.get(id);
      if (css !== null && id.includes('?vue&')) this.#vueStyles.set(id, css);
      if (!style) return css ?? [];
      if (css === null) {
        this.#removed.set(id, style);
        style.remove();
      } else if (style.textContent !== css) style.textContent = css;
      return [];
    });
  }

  #linksTo(path: string): HTMLLinkElement[] {
    const links = this.#page.document.querySelectorAll<HTMLLinkElement>('link[rel~=stylesheet]:not([data-outdated])');
    return [...links].filter(({ href }) => toProjectUrl(href).pathname === path);
  }

  /** The old sheet stays until the new one has loaded, so that the page is never without its styles. */
  #reloadLink(link: HTMLLinkElement): void {
    const url = new URL(link.href);
    url.searchParams.set(VERSION_PARAMETER, String(++this.#linkVersion));
    const next = link.cloneNode() as HTMLLinkElement;
    next.removeAttribute('href');
    next.href = url.href;
    link.dataset.outdated = '';
    next.addEventListener('load', () => link.remove());
    next.addEventListener('error', () => {
      // A later edit may have made a newer link from this one, and then that takes the old one's place.
      if ('outdated' in next.dataset) return link.remove();
      next.remove();
      delete link.dataset.outdated;
    });
    link.after(next);
  }
}

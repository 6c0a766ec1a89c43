import type { Staleness } from '../../protocol/engine.ts';
import type { FileChange } from '../core/files/file-system.ts';
import { urlToPath } from '../core/files/paths.ts';
import { moduleUrl } from '../core/http/file-urls.ts';
import { describeError } from '../core/problems/describe.ts';
import { moduleOwner } from '../core/site/load.ts';
import type { Site } from '../core/site/site.ts';
import { isHot } from '../core/site/vite-options.ts';
import type { BrowserModules } from '../features/browser-modules/browser-modules.ts';
import type { ModuleChanges, PageModules } from '../features/browser-modules/page-modules.ts';
import { ServerEdits } from '../features/hot/server-edits.ts';
import type { Outdated } from '../features/vite-plugins/plugin-state.ts';

export interface Changes extends Staleness {
  /** The URLs of the page's modules that do not compile. */
  failedUrls?: string[];
}

const NO_MODULES: ModuleChanges = { styles: [], modules: [], pruned: [], hasNewFiles: false, failures: [] };

const RELOAD = { server: true, assets: true };

/** How long an edit waits for the one before it to compile. That may be stuck on the very code that it has removed. */
const PATIENCE_MS = 3000;

const IMAGE = /\.(png|jpe?g|gif|webp|avif|svg|tiff?)$/i;

/** Keeps track of what the preview has been given, and works out what edits mean for its page. */
export class PageChanges {
  #site: Site;
  #stale = { server: true, assets: true };
  /** Whether edits have made the server run anything again, even if only because it had failed. */
  #hasServerChanged = false;
  #hasModulesChanged = false;
  #serverEdits: ServerEdits;
  #modules?: BrowserModules;
  #page?: PageModules;
  #servedFiles = new Set<string>();
  /** The id of the stylesheet at each path that was loaded as a file. */
  #sheets = new Map<string, string>();
  #changedSheets = new Set<string>();
  #taking: Promise<unknown> = Promise.resolve();

  constructor(site: Site) {
    this.#site = site;
    this.#serverEdits = new ServerEdits(site.server.cache);
    // A project without scripts never downloads this code. One with islands does while its first page renders.
    if (site.settings.renderers.length) this.#openPage().catch(() => {});
  }

  async serveModule(id: string, isUpdate = false): Promise<string> {
    return (this.#page ?? (await this.#openPage())).serve(id, isUpdate);
  }

  noteFile = (path: string): void => void this.#servedFiles.add(path);

  noteStylesheet = (id: string, pathname: string): void => void this.#sheets.set(pathname, id);

  /** A new page is about to load all of its files. */
  startPage(): void {
    this.#page = undefined;
    this.#sheets.clear();
    this.#taking = Promise.resolve();
  }

  /** Returns whether the page now has an update to fetch. */
  decline = (path: string): boolean => !!this.#page?.decline(path);

  /** Drops what the changes outdate. */
  invalidate(changes: FileChange[]): void {
    const site = this.#site;
    const serverIds = site.server.invalidate(changes, this.#serverEdits.note);
    const browserIds = site.browser.invalidate(changes);
    for (const id of serverIds) site.reporter.problems.set(moduleOwner('server', id), []);
    for (const id of browserIds) site.reporter.problems.set(moduleOwner('browser', id), []);
    this.#outdateInBrowser(changes, browserIds);
    const publicFolder = urlToPath(site.settings.config.publicDir);
    const isAsset = ({ path, kind }: FileChange) =>
      this.#servedFiles.has(path) ||
      path.startsWith(publicFolder) ||
      IMAGE.test(path) ||
      (kind !== 'change' && [...this.#sheets.values()].includes(path));
    this.#hasServerChanged ||= serverIds.length > 0;
    this.#stale.assets ||= changes.some(isAsset);
  }

  /** Notes that pages may render differently for a reason other than their modules, such as new content. */
  outdateServer(): void {
    this.#stale.server = true;
  }

  followPlugins({ server, assets, serverModules, browserIds, keptIds }: Outdated): void {
    if (keptIds.server.length && !this.#serverEdits.isEmpty) this.#hasServerChanged = false;
    this.#serverEdits.keep(keptIds.server);
    this.#page?.keep(keptIds.browser);
    for (const [id, before] of serverModules) this.#serverEdits.note(id, before);
    this.#outdateInBrowser([], browserIds);
    this.#stale.server ||= server;
    this.#stale.assets ||= assets;
  }

  /** Reports each change once. Calls are answered in order, because each update builds on the one before. */
  take(): Promise<Changes> {
    const page = this.#page;
    let timer: Parameters<typeof clearTimeout>[0];
    const stuck = new Promise<Changes>((resolve) => (timer = setTimeout(resolve, PATIENCE_MS, RELOAD)));
    const taken = this.#taking.then(() => (clearTimeout(timer), this.#take(page)));
    this.#taking = taken.catch(() => {});
    return Promise.race([taken, stuck]);
  }

  async #take(page: PageModules | undefined): Promise<Changes> {
    const { server, assets } = this.#stale;
    const links = [...this.#changedSheets];
    const isTouched = !this.#serverEdits.isEmpty || this.#hasModulesChanged || links.length > 0;
    const isUnexplained = this.#hasServerChanged && !isTouched;
    this.#stale = { server: false, assets: false };
    this.#hasServerChanged = this.#hasModulesChanged = false;
    this.#changedSheets.clear();

    const [rendered, run] = await Promise.all([
      this.#serverEdits.take((id) => !!page?.has(id)),
      page ? page.takeChanges() : NO_MODULES,
    ]);
    if (assets || !run) return RELOAD;
    const { failures, ...loaded } = run;
    const hasNewFiles = loaded.hasNewFiles || links.length > 0;
    const hasWork = isTouched || hasNewFiles || failures.length > 0;
    if (server || isUnexplained || !rendered || (hasWork && !isHot(this.#site)))
      return { server: true, assets: hasNewFiles || failures.length > 0 };
    if (!hasWork) return { server: false, assets: false };

    const { files, reporter } = this.#site;
    for (const { id, error } of failures) {
      const err = { message: describeError(files, error).message, stack: '', id };
      reporter.report('hotMessage', { event: 'vite:error', data: { type: 'error', err } });
    }
    const hot = { ...loaded, ...rendered, styles: [...rendered.styles, ...loaded.styles], links, hasNewFiles };
    return { server: false, assets: false, hot, failedUrls: failures.map(({ id }) => moduleUrl(id)) };
  }

  #outdateInBrowser(changes: FileChange[], recompiled: string[]): void {
    const outdated = this.#modules?.invalidate(changes, recompiled) ?? [];
    this.#page?.outdate(outdated);
    this.#hasModulesChanged ||= outdated.some((id) => this.#page?.has(id));
    for (const [pathname, id] of this.#sheets) if (recompiled.includes(id)) this.#changedSheets.add(pathname);
  }

  async #openPage(): Promise<PageModules> {
    const { BrowserModules, PageModules } = await import('../features/browser-modules/index.ts');
    this.#modules ??= new BrowserModules(this.#site);
    return (this.#page ??= new PageModules(this.#modules.get));
  }
}

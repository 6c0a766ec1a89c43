import { VERSION_PARAMETER, type HotUpdate, type ModuleAsFunction } from '../../../protocol/hot.ts';
import { limits } from '../../../protocol/limits.ts';
import { isPackagePath } from '../../core/files/paths.ts';
import { toFunction } from '../../core/graph/to-function.ts';
import { moduleUrl } from '../../core/http/file-urls.ts';
import { ALL_NAMES } from '../hot/accepts.ts';
import { propagate, reachable } from '../hot/boundaries.ts';
import { urlOfId } from '../vite-plugins/modules/module-url.ts';
import type { Linked } from './link-module.ts';

export interface ModuleChanges extends Pick<HotUpdate, 'styles' | 'modules' | 'pruned' | 'hasNewFiles'> {
  /** The modules that do not compile. The page gets none of its new code until they all do. */
  failures: { id: string; error: unknown }[];
}

/** Stands in the graph for a module that the page asked for and did not get. */
const NOT_LOADED: Linked = { code: '', isOnlyStyle: false, imports: new Map(), acceptsSelf: false, acceptedIds: [] };

/** Roughly what the browser keeps for a module besides its text. */
const BYTES_PER_MODULE = 30_000;

/** An `.astro` file that has changed reloads the page, whatever its `<script>` accepts. */
const isAstroScript = (id: string) => id.includes('.astro?astro&type=script');

const COMPONENT_FILE = /\.(vue|svelte|[jt]sx)$/;

/** The modules that one page has loaded, in the versions that it holds. It works out that page's hot updates. */
export class PageModules {
  #link: (id: string) => Promise<Linked>;
  #graph = new Map<string, Linked>();
  /** The modules that the page loads itself, such as its scripts and islands. */
  #roots = new Set<string>();
  /** A browser runs each URL only once, so a module gets a new version for each time that it must run again. */
  #versions = new Map<string, number>();
  #outdated = new Set<string>();
  /** The modules that have called `import.meta.hot.invalidate()`, and whether their importers have been updated. */
  #declined = new Map<string, boolean>();
  /** A page can never unload a native module, so each version adds to what it holds until it is loaded again. */
  #retainedBytes = 0;
  /** The modules whose latest version ran as a function, and would do harm if an importer ran it again natively. */
  #unimportable = new Set<string>();

  constructor(link: (id: string) => Promise<Linked>) {
    this.#link = link;
  }

  has = (id: string): boolean => this.#graph.has(id);

  /** Returns a module's code. A hot update gets the code that it was worked out for, even if edits have come since. */
  async serve(id: string, isUpdate: boolean): Promise<string> {
    if (!this.#graph.has(id)) {
      if (!this.#isImported(id)) this.#roots.add(id);
      this.#graph.set(id, NOT_LOADED);
    }
    const held = this.#graph.get(id)!;
    const linked = isUpdate && held !== NOT_LOADED ? held : await this.#link(id);
    if (this.#graph.get(id) === NOT_LOADED) this.#graph.set(id, linked);
    return this.#withVersions(linked, isUpdate ? [id] : []);
  }

  outdate(ids: string[]): void {
    for (const id of ids) if (this.#graph.has(id)) this.#outdated.add(id);
  }

  /** Leaves the page with the version that it has. */
  keep(ids: string[]): void {
    for (const id of ids) this.#outdated.delete(id);
  }

  /** Passes a module's update on to its importers. Returns false if it has had no update, or has already done so. */
  decline(path: string): boolean {
    const id = [...this.#versions.keys()].find((other) => urlOfId(other) === path);
    if (!id || this.#declined.has(id) || !this.#graph.has(id)) return false;
    this.#declined.set(id, false);
    return true;
  }

  /** Resolves to what the page must do about the edits so far, or to undefined if it must be loaded again. */
  async takeChanges(): Promise<ModuleChanges | undefined> {
    const changes: ModuleChanges = { styles: [], modules: [], pruned: [], hasNewFiles: false, failures: [] };
    const outdated = [...this.#outdated].filter(this.has);
    this.#outdated.clear();
    const fresh = new Map<string, Linked>();
    const relink = async (id: string) => {
      const linked = await this.#link(id);
      if (linked.code.trim() !== this.#graph.get(id)!.code.trim()) fresh.set(id, linked);
    };
    await Promise.all(outdated.map((id) => relink(id).catch((error) => changes.failures.push({ id, error }))));

    const imported = reachable(new Map([...this.#graph, ...fresh]), this.#roots);
    changes.failures = changes.failures.filter(({ id }) => imported.has(id));
    const needsToRun = (id: string) => imported.has(id) && !this.#graph.get(id)!.isOnlyStyle;
    const changed = [...fresh.keys(), ...changes.failures.map(({ id }) => id)].filter(needsToRun);
    const declined = [...this.#declined].flatMap(([id, isDone]) => (isDone || !imported.has(id) ? [] : id));
    // The callbacks that take an update are those of the code that the page has now.
    const graph = new Map([...this.#graph].filter(([id]) => imported.has(id)));
    const propagation = propagate(graph, changed, declined);
    if (!propagation || changed.some(isAstroScript)) return undefined;
    if (changes.failures.length) {
      this.outdate(outdated);
      return changes;
    }

    const { boundaries, rerun } = propagation;
    if (changed.length) this.#declined.clear();
    // Modules that import each other could pass an update round for ever.
    if (boundaries.some(({ id, acceptedId }) => id === acceptedId && this.#declined.has(id))) return undefined;
    for (const id of declined) if (!rerun.has(id)) this.#declined.set(id, true);

    for (const [id, linked] of fresh) {
      this.#graph.set(id, linked);
      if (linked.css !== undefined) changes.styles.push({ id, path: urlOfId(id), css: linked.css });
    }
    if ([...this.#unimportable].some(this.#isImported)) return undefined;
    for (const id of rerun) this.#renew(id);
    this.#prune(imported, changes);
    const functions = new Map([...rerun].map((id) => [id, this.#asFunction(id)]));
    for (const id of rerun)
      if (!functions.get(id)) this.#retainedBytes += BYTES_PER_MODULE + (this.#graph.get(id)?.code.length ?? 0);
    if (this.#retainedBytes > limits.hotBytes) return undefined;
    changes.hasNewFiles = fresh.size > 0 || rerun.size > 0;
    changes.modules = boundaries.map(({ id, acceptedId }) => ({
      path: urlOfId(id),
      acceptedPath: urlOfId(acceptedId),
      url: this.#urlOf(acceptedId),
      asFunction: functions.get(acceptedId),
      hasNewImports: [...this.#graph.get(acceptedId)!.imports.keys()].some(
        (other) => rerun.has(other) || declined.includes(other),
      ),
    }));
    return changes;
  }

  /** `others` is for a module that imports itself, which must get the version that is running. */
  #withVersions({ code, imports }: Linked, others: string[]): string {
    const quote = JSON.stringify;
    return [...imports.keys(), ...others]
      .filter((id) => this.#versions.has(id))
      .reduce((text, id) => text.replaceAll(quote(moduleUrl(id)), () => quote(this.#urlOf(id))), code);
  }

  /** An island that no module imports need not be a native module, which the page could never unload. */
  #asFunction(id: string): ModuleAsFunction | undefined {
    const linked = this.#graph.get(id)!;
    const isComponent = linked.isRefreshed || (linked.acceptsSelf && COMPONENT_FILE.test(id));
    if (!isComponent || this.#isImported(id)) return undefined;
    const { text, specifiers, starExports } = toFunction(this.#withVersions(linked, [id]), 'browser');
    const names = new Map([...linked.imports].map(([other, taken]) => [this.#urlOf(other), taken]));
    const imports = specifiers.map((specifier) => ({
      specifier,
      names: names.get(specifier)?.filter((name) => name !== ALL_NAMES) ?? [],
    }));
    if (starExports.length) return undefined;
    if (!linked.isRefreshed) this.#unimportable.add(id);
    return { text: text.toString(), imports };
  }

  #isImported = (id: string) => [...this.#graph.values()].some(({ imports }) => imports.has(id));

  /** Removes the modules that nothing imports any more. A package's code stays, because it must never run twice. */
  #prune(imported: Set<string>, changes: ModuleChanges): void {
    for (const [id, { css }] of this.#graph) {
      if (imported.has(id) || (css === undefined && (isPackagePath(id) || id.startsWith('orrery:')))) continue;
      this.#renew(id);
      this.#graph.delete(id);
      changes.pruned.push(urlOfId(id));
      if (css !== undefined) changes.styles.push({ id, path: urlOfId(id), css: null });
    }
  }

  #renew(id: string): void {
    this.#versions.set(id, (this.#versions.get(id) ?? 0) + 1);
  }

  #urlOf(id: string): string {
    const version = this.#versions.get(id);
    return version ? `${moduleUrl(id)}&${VERSION_PARAMETER}=${version}` : moduleUrl(id);
  }
}

// The modules that plugins have seen, in the shape of Vite's module graph.
import { splitId } from '../../../core/files/paths.ts';
import { urlOfId } from './module-url.ts';

/** Converts one of Vite's URLs to the specifier to resolve. Any other string is returned unchanged. */
export const unwrapUrl = (url: string): string =>
  url.startsWith('/@id/') ? url.slice('/@id/'.length).replace('__x00__', '\0') : url.replace(/^\/@fs(?=\/)/, '');

export class ModuleNode {
  readonly id: string;
  readonly file: string;
  readonly url: string;
  readonly type = 'js';
  readonly meta: Record<string, unknown> = {};
  readonly importers = new Set<ModuleNode>();
  readonly importedModules = new Set<ModuleNode>();
  transformResult: { code: string } | null = null;
  lastInvalidationTimestamp = 0;
  lastHMRTimestamp = 0;

  constructor(id: string) {
    this.id = id;
    this.file = splitId(id)[0];
    this.url = urlOfId(id);
  }

  /** What `this.getModuleInfo` gives. */
  get info() {
    const ids = (nodes: Set<ModuleNode>) => [...nodes].map(({ id }) => id);
    return {
      id: this.id,
      meta: this.meta,
      code: this.transformResult?.code ?? null,
      isEntry: false,
      importers: ids(this.importers),
      importedIds: ids(this.importedModules),
      dynamicImporters: [],
      dynamicallyImportedIds: [],
    };
  }
}

interface GraphOwner {
  resolveUrl(url: string): Promise<string | undefined>;
  /** Makes the engine load the module again. */
  outdate(id: string): void;
}

export class ModuleGraph {
  readonly idToModuleMap = new Map<string, ModuleNode>();
  readonly urlToModuleMap = new Map<string, ModuleNode>();
  readonly fileToModulesMap = new Map<string, Set<ModuleNode>>();
  #owner: GraphOwner;

  constructor(owner: GraphOwner) {
    this.#owner = owner;
  }

  ensure(id: string): ModuleNode {
    if (!this.idToModuleMap.has(id)) {
      const node = new ModuleNode(id);
      this.idToModuleMap.set(id, node);
      this.urlToModuleMap.set(node.url, node);
      this.fileToModulesMap.set(node.file, (this.fileToModulesMap.get(node.file) ?? new Set()).add(node));
    }
    return this.idToModuleMap.get(id)!;
  }

  getModuleById = (id: string) => this.idToModuleMap.get(id);

  getModulesByFile = (file: string) => this.fileToModulesMap.get(file);

  getModuleByUrl = async (url: string) =>
    this.urlToModuleMap.get(url) ?? this.idToModuleMap.get((await this.#owner.resolveUrl(url)) ?? url);

  ensureEntryFromUrl = async (url: string) => this.ensure((await this.#owner.resolveUrl(url)) ?? url);

  /** Invalidates a module and, for a component, its parts. The node may belong to another environment. */
  invalidateModule = ({ id }: { id: string }): void => {
    for (const node of this.getModulesByFile(splitId(id)[0]) ?? []) {
      if (node.id !== id && !node.id.startsWith(`${id}?`)) continue;
      node.transformResult = null;
      node.lastInvalidationTimestamp = Date.now();
      this.#owner.outdate(node.id);
    }
  };

  invalidateAll = (): void => this.idToModuleMap.forEach(this.invalidateModule);

  onFileChange = (file: string): void => this.getModulesByFile(file)?.forEach(this.invalidateModule);
}

/** `server.moduleGraph`, which is older than environments and spans them all. */
export function mixedGraph(graphs: ModuleGraph[]) {
  const merged = <Value>(mapOf: (graph: ModuleGraph) => Map<string, Value>) =>
    new Map(graphs.toReversed().flatMap((graph) => [...mapOf(graph)]));
  const getModulesByFile = (file: string) => {
    const nodes = graphs.flatMap((graph) => [...(graph.getModulesByFile(file) ?? [])]);
    return nodes.length ? new Set(new Map(nodes.map((node) => [node.id, node])).values()) : undefined;
  };
  return {
    get idToModuleMap() {
      return merged((graph) => graph.idToModuleMap);
    },
    get urlToModuleMap() {
      return merged((graph) => graph.urlToModuleMap);
    },
    get fileToModulesMap() {
      return merged((graph) => graph.fileToModulesMap);
    },
    getModulesByFile,
    getModuleById: (id: string) => graphs.map((graph) => graph.getModuleById(id)).find(Boolean),
    getModuleByUrl: async (url: string) =>
      (await Promise.all(graphs.map((graph) => graph.getModuleByUrl(url)))).find(Boolean),
    ensureEntryFromUrl: graphs[0].ensureEntryFromUrl,
    invalidateModule: (node: ModuleNode) => graphs.forEach((graph) => graph.invalidateModule(node)),
    invalidateAll: () => graphs.forEach((graph) => graph.invalidateAll()),
    onFileChange: (file: string) => graphs.forEach((graph) => graph.onFileChange(file)),
  };
}

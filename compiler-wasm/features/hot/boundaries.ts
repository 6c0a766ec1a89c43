// Follows a change from module to importer until something accepts it, by Vite's rules.

/** A browser module's place in the graph. */
export interface GraphNode {
  /** The id of each module that it imports, with the names that it takes from that module. */
  imports: Map<string, string[]>;
  acceptsSelf: boolean;
  acceptedIds: string[];
  /** The exports that it accepts changes to, if it accepts only some. */
  acceptedExports?: string[];
}

export type Graph = Map<string, GraphNode>;

export interface Propagation {
  /** `id` has a callback for the new version of `acceptedId`. */
  boundaries: { id: string; acceptedId: string }[];
  /** The modules that run again. */
  rerun: Set<string>;
}

/**
 * Returns undefined if a change reaches a script of the page that does not accept it. `declined` modules have been
 * given an update and have passed it on, so their importers run again instead.
 */
export function propagate(graph: Graph, changed: string[], declined: string[] = []): Propagation | undefined {
  const boundaries: Propagation['boundaries'] = [];
  const reached = new Set([...changed, ...declined]);
  const isDeclined = (id: string) => declined.includes(id) && !changed.includes(id);
  for (const id of reached) {
    const { acceptsSelf = false, acceptedExports = undefined } = isDeclined(id) ? {} : graph.get(id)!;
    if (acceptsSelf || acceptedExports) boundaries.push({ id, acceptedId: id });
    if (acceptsSelf) continue;
    const importers = [...graph].filter(([other, { imports }]) => other !== id && imports.has(id));
    if (!importers.length && !acceptedExports) return undefined;
    for (const [importer, { imports, acceptedIds }] of importers) {
      if (acceptedIds.includes(id) && !isDeclined(id)) boundaries.push({ id: importer, acceptedId: id });
      else if (!acceptedExports || !imports.get(id)!.every((name) => acceptedExports.includes(name)))
        reached.add(importer);
    }
  }
  const rerun = new Set([...reached].filter((id) => !isDeclined(id)));
  // Modules that only import each other reach neither a boundary nor a module without importers.
  const loaded = reachable(
    graph,
    boundaries.map(({ acceptedId }) => acceptedId),
  );
  return [...reached].every((id) => loaded.has(id)) ? { boundaries, rerun } : undefined;
}

/** The given modules, and all that they import directly or through others. */
export function reachable(graph: Graph, from: Iterable<string>): Set<string> {
  const reached = new Set(from);
  for (const id of reached) for (const imported of graph.get(id)?.imports.keys() ?? []) reached.add(imported);
  return reached;
}

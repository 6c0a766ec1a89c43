import type { FileChanges } from '../../../protocol/files.ts';
import { ASTRO_VERSION } from '../../../protocol/sandbox.ts';
import { withChanges } from '../changes.ts';
import type { Project } from '../project.ts';
import { UNREAD_LOCKS } from './lock-files.ts';
import type { LockGraph } from './lock-graph.ts';
import { withPlaceholders } from './npm-10.ts';
import { npmGraph } from './npm-lock.ts';
import { pnpmGraph } from './pnpm-lock.ts';
import { usedEntries } from './used-entries.ts';

/**
 * Gives the project with only the lock entries that running it can use. A project that runs another release than the
 * bundled one keeps the entries of that release's own parts, unless `lean` is set.
 */
export function pruneLocks(project: Project, lean = false): Project {
  const { files, astro = ASTRO_VERSION } = project;
  const usage = { files, withAstroParts: !lean && astro !== ASTRO_VERSION };
  const readers: Record<string, (text: string) => LockGraph | undefined> = {
    'package-lock.json': (text) => npmGraph(JSON.parse(text.trim()), JSON.parse(String(files['package.json']).trim())),
    'pnpm-lock.yaml': pnpmGraph,
  };
  const changes: FileChanges = Object.fromEntries(UNREAD_LOCKS.map((path) => [path, null]));
  for (const [path, read] of Object.entries(readers)) {
    const text = files[path];
    if (typeof text !== 'string') continue;
    try {
      const graph = read(text);
      const pruned = graph?.write(usedEntries(graph, usage));
      if (pruned && pruned.length < text.length) changes[path] = pruned;
    } catch {
      // A broken lock or package.json may be the very thing that is being shown, so it is shared as it is.
    }
  }
  return { ...project, files: withPlaceholders(withChanges(files, changes)) };
}

import { LOCK_OF, UNREAD_LOCK, type Manager } from '../packages/files.ts';
import { npmGraph } from '../packages/locks/npm.ts';
import { allRules } from '../packages/overrides.ts';
import { PARSERS, setupOf } from '../packages/read-files.ts';
import { readOtherLock } from '../packages/setup.ts';
import type { FileChanges } from '../../protocol/files.ts';
import { ASTRO_VERSION } from '../../protocol/sandbox.ts';
import { withChanges } from '../changes.ts';
import type { Project } from '../project.ts';
import { withPlaceholders } from './npm-10.ts';
import { usedEntries } from './used-entries.ts';

/**
 * Gives the project with only the lock entries that running it can use. A project that runs another release than the
 * bundled one keeps the entries of that release's own parts, unless `lean` is set.
 */
export function pruneLocks(project: Project, lean = false): Project {
  const { files, astro = ASTRO_VERSION } = project;
  const changes: FileChanges = { [UNREAD_LOCK]: null };
  for (const [manager, path] of Object.entries(LOCK_OF) as [Manager, string][]) {
    const text = files[path];
    if (typeof text !== 'string') continue;
    try {
      const setup = setupOf(files);
      const graph =
        manager === 'npm'
          ? npmGraph(JSON.parse(text.trim()), setup.manifests.get('')!)
          : readOtherLock(manager, text, setup, PARSERS);
      const altered = [...allRules(setup.overrides), ...setup.patches].map(({ name }) => name);
      const pruned = graph.write(
        usedEntries(graph, {
          files,
          altered,
          withAstroParts: !lean && (astro !== ASTRO_VERSION || altered.includes('astro')),
        }),
      );
      if (pruned.length < text.length) changes[path] = pruned;
    } catch {
      // A broken lock or package.json may be the very thing that is being shown, so it is shared as it is.
    }
  }
  return { ...project, files: withPlaceholders(withChanges(files, changes)) };
}

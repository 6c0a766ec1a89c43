// Keeps the sandbox origins in step with the saved projects.
import { deletedProjects, forgetDeleted, listProjects } from '../../storage/database.ts';
import { deploymentUrl } from '../../sandbox/deployment-url.ts';
import { ownOriginsOf } from '../../sandbox/sandbox-origin.ts';
import { usedOrigins } from '../../sandbox/used-origins.ts';

/** Long enough for a project that was just closed to let go of its origin. */
const PAUSE_MS = 1000;

async function tidy(): Promise<void> {
  const deployment = deploymentUrl();
  const pattern = await ownOriginsOf(deployment);
  if (!pattern) return deletedProjects().forEach(forgetDeleted);
  const { tidyOrigins, visitInFrame, whileUnused } = await import('../../sandbox/tidy-origins.ts');
  const notes = usedOrigins(deployment);
  for (const id of deletedProjects()) {
    await whileUnused(id, async () => {
      // A tab that still had the project open may have saved it again.
      const isSaved = (await listProjects()).some((record) => record.id === id);
      if (isSaved || notes.set(id, { used: Date.now(), isLasting: false })) forgetDeleted(id);
    });
  }
  // Earlier releases kept no notes of the origins that they used.
  for (const { id, updated, source } of await listProjects())
    notes.set(id, { used: updated, ...notes.get(id), isLasting: true, isSpare: !!source });
  await tidyOrigins(deployment, visitInFrame(deployment, pattern));
}

let timer: ReturnType<typeof setTimeout> | undefined;

/** What cannot be done now, for want of a network or because a project is open elsewhere, is done at a later call. */
export function tidyProjectOrigins(): void {
  clearTimeout(timer);
  timer = setTimeout(() => tidy().catch(() => {}), PAUSE_MS);
}

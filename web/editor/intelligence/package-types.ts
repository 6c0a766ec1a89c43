import type { ProjectContext } from '../editor-context.ts';
import type { PackageWish } from '../typescript/api.ts';
import { askAbout } from './connection.ts';

/** After a failure, such as an unreachable registry, a package is left alone for this long. */
const RETRY_MS = 5000;

type Attempts = Map<string, Promise<boolean>>;

/** The downloads that are under way, or failed a moment ago. The editor and the Problems panel share them. */
const attemptsBySandbox = new WeakMap<object, Attempts>();

let packagesAdded = 0;

/**
 * Runs a check, and then gives TypeScript the declarations of the packages that it missed. Resolves to whether any have
 * arrived, in which case the code is worth checking again. That check may then miss the packages that these import.
 */
export async function checkAndAddTypes(project: ProjectContext, check: () => Promise<boolean>): Promise<boolean> {
  const before = packagesAdded;
  const isStillWanted = await check();
  return isStillWanted && (packagesAdded !== before || (await addPackageTypes(project)) || packagesAdded !== before);
}

async function addPackageTypes(project: ProjectContext): Promise<boolean> {
  const sandbox = project.sandbox();
  if (!sandbox) return false;
  const attempts: Attempts = attemptsBySandbox.get(sandbox) ?? new Map();
  attemptsBySandbox.set(sandbox, attempts);

  async function add(wish: PackageWish, key: string): Promise<boolean> {
    try {
      const found = await sandbox!.declarations(wish);
      await askAbout(project, (service) => service.addPackage(wish, found));
      attempts.delete(key);
      if (found) packagesAdded++;
      return !!found;
    } catch {
      // The package stays `any`. If the project runs it, the preview says why it cannot be installed.
      setTimeout(() => attempts.delete(key), RETRY_MS);
      return false;
    }
  }

  const wishes = await askAbout(project, (service) => service.wantedPackages());
  const added = wishes.map((wish) => {
    const key = JSON.stringify(wish);
    if (!attempts.has(key)) attempts.set(key, add(wish, key));
    return attempts.get(key)!;
  });
  // One slow download must not keep the types of the others from being used.
  return Promise.any(added.map(async (result) => (await result) || Promise.reject(new Error()))).catch(() => false);
}

import { SETTINGS_PATH, sandboxOriginPattern, type DeploymentSettings } from '../../protocol/deployment.ts';

const patterns = new Map<string, Promise<string>>();

async function fetchPattern(deployment: URL): Promise<string> {
  const url = new URL(SETTINGS_PATH, deployment);
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(30_000) });
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return sandboxOriginPattern((await response.json()) as DeploymentSettings, deployment);
  } catch (cause) {
    patterns.delete(deployment.href);
    throw new Error(`Orrery could not load ${url}: ${(cause as Error).message}`, { cause });
  }
}

const randomId = () => [...crypto.getRandomValues(new Uint32Array(4))].map((part) => part.toString(36)).join('');

/**
 * Takes a lock on the id. Resolves to a function that releases it, or to nothing if another sandbox, in any tab, holds
 * it.
 */
function holdId(id: string): Promise<(() => void) | undefined> {
  return new Promise((resolve) => {
    const hold = (lock: Lock | null) => (lock ? new Promise<void>((release) => resolve(release)) : resolve(undefined));
    if (!navigator.locks) resolve(undefined);
    else navigator.locks.request(`orrery-sandbox:${id}`, { ifAvailable: true }, hold).catch(() => resolve(undefined));
  });
}

export interface Placement {
  id: string;
  origin: string;
  /** Whether this origin will be used again, which makes its caches worth keeping. */
  isLasting: boolean;
  release(): void;
  /** Changes to an id that has never been used. */
  move(): void;
}

/**
 * Chooses a sandbox's id and origin. Two sandboxes never have the same id at once, because a service worker could not
 * tell them apart.
 */
export async function placeSandbox(deployment: URL, wantedId: string | undefined): Promise<Placement> {
  if (wantedId !== undefined && !/^[a-z\d]([a-z\d-]{0,61}[a-z\d])?$/.test(wantedId)) {
    throw new TypeError(`The sandbox id ${JSON.stringify(wantedId)} must be at most 63 of a-z, 0-9 and inner hyphens.`);
  }
  if (!patterns.has(deployment.href)) patterns.set(deployment.href, fetchPattern(deployment));
  const pattern = await patterns.get(deployment.href)!;
  const release = wantedId ? await holdId(wantedId) : undefined;
  const id = release ? wantedId! : randomId();
  return {
    id,
    origin: pattern.replace('*', id),
    isLasting: !!release,
    release: () => release?.(),
    move(this: Placement) {
      this.id = randomId();
      this.origin = pattern.replace('*', this.id);
      this.isLasting = false;
    },
  };
}

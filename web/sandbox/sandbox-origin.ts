import { fetchDeployed } from '../../protocol/deployed-files.ts';
import {
  SETTINGS_PATH,
  fallbackOriginOf,
  sandboxOriginPattern,
  type DeploymentSettings,
} from '../../protocol/deployment.ts';
import { needsFallback } from './loopback-fallback.ts';

/** Where the sandboxes of one deployment go. */
interface Origins {
  pattern: string;
  fallback?: string;
  /** The first sandbox finds out whether the fallback is needed. */
  check?: Promise<boolean>;
}

const known = new Map<string, Promise<Origins>>();

async function fetchOrigins(deployment: URL): Promise<Origins> {
  const url = new URL(SETTINGS_PATH, deployment);
  try {
    const response = await fetchDeployed(url, { signal: AbortSignal.timeout(30_000) });
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    const settings: DeploymentSettings = await response.json();
    return { pattern: sandboxOriginPattern(settings, deployment), fallback: fallbackOriginOf(settings, deployment) };
  } catch (cause) {
    known.delete(deployment.href);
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
  /** Resolves to the origin to use in place of `origin`, if this browser cannot reach that. */
  findFallback(): Promise<string | undefined>;
}

/**
 * Chooses a sandbox's id and origin. Two sandboxes never have the same id at once, because a service worker could not
 * tell them apart.
 */
export async function placeSandbox(deployment: URL, wantedId: string | undefined): Promise<Placement> {
  if (wantedId !== undefined && !/^[a-z\d]([a-z\d-]{0,61}[a-z\d])?$/.test(wantedId)) {
    throw new TypeError(`The sandbox id ${JSON.stringify(wantedId)} must be at most 63 of a-z, 0-9 and inner hyphens.`);
  }
  if (!known.has(deployment.href)) known.set(deployment.href, fetchOrigins(deployment));
  const origins = await known.get(deployment.href)!;
  const { pattern, fallback } = origins;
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
    async findFallback(this: Placement) {
      return fallback && (await (origins.check ??= needsFallback(deployment, this.origin, fallback)))
        ? fallback
        : undefined;
    },
  };
}

import { fetchDeployed } from '../../protocol/deployed-files.ts';
import {
  SETTINGS_PATH,
  fallbackOriginOf,
  sandboxOriginPattern,
  type DeploymentSettings,
} from '../../protocol/deployment.ts';
import { randomId } from '../../protocol/tidying.ts';
import { needsFallback } from './loopback-fallback.ts';
import { holdId, usedOrigins } from './used-origins.ts';

/** Where the sandboxes of one deployment go. */
interface Origins {
  settings: DeploymentSettings;
  pattern: string;
  fallback?: string;
  /** The first sandbox finds out whether the fallback is needed. */
  check?: Promise<boolean>;
  tidying?: ReturnType<typeof setTimeout>;
}

/** Tidying waits until sandboxes have stopped coming and going, so that it does not slow down a start. */
const TIDY_AFTER_MS = 5000;

const known = new Map<string, Promise<Origins>>();

async function fetchOrigins(deployment: URL): Promise<Origins> {
  const url = new URL(SETTINGS_PATH, deployment);
  try {
    const response = await fetchDeployed(url, { signal: AbortSignal.timeout(30_000) });
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    const settings: DeploymentSettings = await response.json();
    return {
      settings,
      pattern: sandboxOriginPattern(settings, deployment),
      fallback: fallbackOriginOf(settings, deployment),
    };
  } catch (cause) {
    known.delete(deployment.href);
    throw new Error(`Orrery could not load ${url}: ${(cause as Error).message}`, { cause });
  }
}

function originsOf(deployment: URL): Promise<Origins> {
  if (!known.has(deployment.href)) known.set(deployment.href, fetchOrigins(deployment));
  return known.get(deployment.href)!;
}

export const settingsOf = async (deployment: URL): Promise<DeploymentSettings> =>
  (await originsOf(deployment)).settings;

/** The pattern of the sandbox origins, if each project has its own. On a shared one, nothing belongs to one project. */
export async function ownOriginsOf(deployment: URL): Promise<string | undefined> {
  const { pattern, check } = await originsOf(deployment);
  return pattern.includes('*') && !(await check) ? pattern : undefined;
}

/** `id` is in use. If there is no other, the code that tidies is not downloaded. */
function tidySoon(deployment: URL, origins: Origins, id?: string): void {
  const notes = usedOrigins(deployment);
  const tidy = async () => {
    const pattern = await ownOriginsOf(deployment);
    if (!pattern) return notes.ids().forEach(notes.remove);
    if (notes.ids().every((other) => other === id)) return;
    const { tidyOrigins, visitInFrame } = await import('./tidy-origins.ts');
    await tidyOrigins(deployment, visitInFrame(deployment, pattern));
  };
  clearTimeout(origins.tidying);
  origins.tidying = setTimeout(() => tidy().catch(() => {}), TIDY_AFTER_MS);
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
  const origins = await originsOf(deployment);
  const { pattern, fallback } = origins;
  const releaseWanted = wantedId ? await holdId(wantedId) : undefined;
  const id = releaseWanted ? wantedId! : randomId();

  const note = (id: string, isLasting: boolean) => {
    if (!pattern.includes('*')) return;
    usedOrigins(deployment).set(id, { used: Date.now(), isLasting });
    tidySoon(deployment, origins, id);
  };
  let held: ReturnType<typeof holdId> | undefined;
  const letGo = () => void held?.then((release) => release?.());
  // Without the lock, another tab would take the origin for one that was left behind. So it is not noted either.
  const useOnce = (id: string) => {
    letGo();
    held = holdId(id).then((release) => (release && note(id, false), release));
  };
  if (releaseWanted) note(id, true);
  else useOnce(id);

  // A page that holds a lock cannot be kept for the browser's Back button.
  const listening = new AbortController();
  addEventListener('pagehide', letGo, listening);
  addEventListener(
    'pageshow',
    ({ persisted }) => persisted && !placement.isLasting && useOnce(placement.id),
    listening,
  );

  const placement: Placement = {
    id,
    origin: pattern.replace('*', id),
    isLasting: !!releaseWanted,
    release() {
      listening.abort();
      releaseWanted?.();
      letGo();
      tidySoon(deployment, origins);
    },
    move() {
      this.id = randomId();
      this.origin = pattern.replace('*', this.id);
      this.isLasting = false;
      useOnce(this.id);
    },
    async findFallback() {
      return fallback && (await (origins.check ??= needsFallback(deployment, this.origin, fallback)))
        ? fallback
        : undefined;
    },
  };
  return placement;
}

import rsort from 'semver/functions/rsort.js';
import valid from 'semver/functions/valid.js';
import { SETTINGS_PATH, type DeploymentSettings } from '../../../protocol/deployment.ts';
import { limits } from '../../../protocol/limits.ts';
import { deploymentUrl } from '../../sandbox/deployment-url.ts';

export interface Releases {
  /** Every version that the registry has, newest first. That includes prereleases, and those too old to run here. */
  versions: string[];
  latest: string;
}

const ABBREVIATED = 'application/vnd.npm.install-v1+json; q=1.0, application/json; q=0.8';

/** The registry's answer is several megabytes, so it is used for this long. */
const FRESH_MS = 5 * 60_000;

let last: { releases: Releases; at: number } | undefined;

async function fetchJson(url: URL, signal: AbortSignal | undefined, init?: RequestInit): Promise<unknown> {
  const patience = AbortSignal.timeout(limits.registrySilenceMs);
  let fault: string;
  try {
    const response = await fetch(url, { ...init, signal: AbortSignal.any(signal ? [signal, patience] : [patience]) });
    if (response.ok) return await response.json();
    fault = `answered ${response.status}`;
  } catch (error) {
    signal?.throwIfAborted();
    if (patience.aborted) fault = `did not answer within ${limits.registrySilenceMs / 1000} seconds`;
    else if (error instanceof SyntaxError) fault = 'did not answer with JSON';
    else fault = 'cannot be reached, or does not allow requests from a browser (CORS)';
  }
  throw new Error(`Astro’s releases could not be listed: ${url} ${fault}.`);
}

/** Asks the deployment's registry. Rejects with an error that can be shown to the user. */
export async function listReleases(signal?: AbortSignal): Promise<Releases> {
  if (last && Date.now() - last.at < FRESH_MS) return last.releases;
  const { registry } = (await fetchJson(new URL(SETTINGS_PATH, deploymentUrl()), signal)) as DeploymentSettings;
  const url = new URL('astro', new URL(registry.replace(/\/?$/, '/'), deploymentUrl()));
  const packument = Object(await fetchJson(url, signal, { credentials: 'omit', headers: { accept: ABBREVIATED } }));
  const versions = rsort(Object.keys(packument.versions ?? {}).filter((version) => valid(version) === version));
  if (!versions.length) throw new Error(`Astro’s releases could not be listed: ${url} names none.`);
  const tagged = packument['dist-tags']?.latest;
  const latest = versions.includes(tagged) ? tagged : (versions.find((name) => !name.includes('-')) ?? versions[0]);
  last = { releases: { versions, latest }, at: Date.now() };
  return last.releases;
}

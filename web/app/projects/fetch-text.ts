import { fetchDeployed } from '../../../protocol/deployed-files.ts';
import { deploymentUrl } from '../../sandbox/deployment-url.ts';

const PATIENCE_MS = 30_000;

/** Reads a text file from the deployment's origin. `what` is the name that an error message gives it. */
export async function fetchText(url: URL, what: string): Promise<string> {
  if (url.origin !== deploymentUrl().origin || url.protocol !== deploymentUrl().protocol) {
    throw new Error(`${what} is not on this site, so it was not opened.`);
  }
  let response: Response;
  try {
    response = await fetchDeployed(url, { mode: 'same-origin', signal: AbortSignal.timeout(PATIENCE_MS) });
    if (response.ok) return await response.text();
  } catch {
    throw new Error(`${what} could not be loaded. Check your connection, and try again.`);
  }
  throw new Error(
    `${what} ${response.status === 404 ? 'does not exist' : `could not be loaded (${response.status})`}.`,
  );
}

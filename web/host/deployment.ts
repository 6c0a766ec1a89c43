import { fetchDeployed } from '../../protocol/deployed-files.ts';
import {
  SETTINGS_PATH,
  fallbackOriginOf,
  sandboxOriginPattern,
  type DeploymentSettings,
} from '../../protocol/deployment.ts';
import { localDeployment } from './addresses.ts';

export interface Deployment {
  registry: string;
  /** Whether this frame is on the app's own origin, where project code can reach the user's saved work. */
  isAppOrigin: boolean;
}

/**
 * Any page can open this frame, so it reads the deployment's settings itself and does not rely on what the owner's page
 * says.
 */
async function readDeployment(): Promise<Deployment> {
  const url = new URL(SETTINGS_PATH, localDeployment);
  const response = await fetchDeployed(url);
  if (!response.ok) throw new Error(`${url} answered ${response.status}.`);
  const settings: DeploymentSettings = await response.json();
  const pattern = sandboxOriginPattern(settings, localDeployment);
  const [before, after] = pattern.split('*');
  const isSandboxOrigin =
    after === undefined
      ? location.origin === pattern
      : location.origin.startsWith(before) && location.origin.endsWith(after);
  const { registry, sandboxOrigin = 'self', fallbackOrigin } = settings;
  if (isSandboxOrigin) return { registry, isAppOrigin: after === undefined && sandboxOrigin === 'self' };
  if (location.origin === fallbackOriginOf(settings, localDeployment))
    return { registry, isAppOrigin: !fallbackOrigin };
  throw new Error(`This site runs projects on ${pattern} only.`);
}

export const deployment = readDeployment();

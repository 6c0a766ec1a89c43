import { fetchDeployed } from '../../protocol/deployed-files.ts';
import {
  SETTINGS_PATH,
  fallbackOriginOf,
  sandboxOriginAt,
  sandboxOriginPattern,
  type DeploymentSettings,
} from '../../protocol/deployment.ts';
import { localDeployment } from './addresses.ts';

export interface Deployment {
  registry: string;
  /** Whether this frame is on the app's own origin, where project code can reach the user's saved work. */
  isAppOrigin: boolean;
  ownEmbedsOnly?: boolean;
  /** The id of the one project that this origin belongs to, if it is not shared. */
  projectId?: string;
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
  const { registry, ownEmbedsOnly } = settings;
  const sandbox = sandboxOriginAt(settings, localDeployment);
  if (sandbox) return { registry, isAppOrigin: false, ...sandbox };
  const pattern = sandboxOriginPattern(settings, localDeployment);
  if ([pattern, fallbackOriginOf(settings, localDeployment)].includes(location.origin))
    return { registry, isAppOrigin: true, ownEmbedsOnly };
  throw new Error(`This site runs projects on ${pattern} only.`);
}

export const deployment = readDeployment();

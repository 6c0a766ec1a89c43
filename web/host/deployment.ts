import { SETTINGS_PATH, sandboxOriginPattern, type DeploymentSettings } from '../../protocol/deployment.ts';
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
  const response = await fetch(new URL(SETTINGS_PATH, localDeployment));
  if (!response.ok) throw new Error(`${response.url} answered ${response.status}.`);
  const settings: DeploymentSettings = await response.json();
  const pattern = sandboxOriginPattern(settings, localDeployment);
  const [before, after] = pattern.split('*');
  const isSandboxOrigin =
    after === undefined
      ? location.origin === pattern
      : location.origin.startsWith(before) && location.origin.endsWith(after);
  if (!isSandboxOrigin) throw new Error(`This site runs projects on ${pattern} only.`);
  return {
    registry: settings.registry,
    isAppOrigin: after === undefined && (settings.sandboxOrigin ?? 'self') === 'self',
  };
}

export const deployment = readDeployment();

// The host frame's entry. It is small, so that the engine starts loading at once.
import { ownerDeployment, wantsIsolation } from './addresses.ts';
import { deployment } from './deployment.ts';
import { launchAhead } from './launch.ts';

// On the app's origin, nothing may be loaded from a deployment that the owner's page names, so the worker is not
// started early there. If the settings cannot be read, `Host.start` reports it.
deployment.then(({ isAppOrigin }) => isAppOrigin || wantsIsolation || launchAhead(ownerDeployment)).catch(() => {});

void import('./connect.ts');

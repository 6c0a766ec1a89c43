// The host frame's entry. It is small, so that the engine starts loading at once.
import { ownerDeployment } from './addresses.ts';
import { deployment } from './deployment.ts';
import { launchAhead } from './launch.ts';

// On the app's origin nothing may be loaded from a site that the frame's owner names. `Host.start` reports a failure.
deployment.then(({ isAppOrigin }) => isAppOrigin || launchAhead(ownerDeployment)).catch(() => {});

void import('./connect.ts');

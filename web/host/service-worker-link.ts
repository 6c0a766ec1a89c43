import type { WireResponse } from '../../protocol/engine.ts';
import { STAY_AWAKE, type ForwardedRequest } from '../../protocol/host.ts';
import { untilActive, withinRegisterTime } from '../../protocol/offline.ts';
import { localDeployment, serviceWorkerScope } from './addresses.ts';

/** Resolves once the service worker is active for this path. */
export async function register(scope: string): Promise<ServiceWorkerRegistration> {
  const found = await navigator.serviceWorker.getRegistration(scope);
  // Registering needs the network, even when nothing changes.
  if (found?.active && new URL(found.scope).pathname === scope) return found;
  const registration = await navigator.serviceWorker.register(new URL('service-worker.js', localDeployment), { scope });
  await untilActive(registration);
  return registration;
}

let registered: ServiceWorkerRegistration | undefined;

/**
 * Unregisters the service worker. A browser would otherwise keep it for ever, even for an origin that will never be
 * used again.
 */
export const forgetServiceWorker = (): void => void registered?.unregister();

/** Resolves to nothing where service workers are blocked. */
export async function connectServiceWorker(
  answer: (request: ForwardedRequest) => Promise<WireResponse>,
): Promise<ServiceWorkerRegistration | undefined> {
  try {
    navigator.serviceWorker.onmessage = async ({ origin, data, source, ports: [port] }) => {
      if (data === STAY_AWAKE) return source?.postMessage(STAY_AWAKE);
      if (origin !== location.origin || !port) return;
      const response = await answer(data);
      port.postMessage(response, response.rest ? [response.rest] : []);
      port.close();
    };
    return (registered = await withinRegisterTime(register(serviceWorkerScope)));
  } catch {
    return undefined;
  }
}

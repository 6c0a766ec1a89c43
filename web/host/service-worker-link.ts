import type { WireResponse } from '../../protocol/engine.ts';
import { STAY_AWAKE, type ForwardedRequest } from '../../protocol/host.ts';
import { localDeployment, serviceWorkerScope } from './addresses.ts';

const REGISTER_MS = 15_000;

/** Resolves once the service worker is active for this path. */
export async function register(scope: string): Promise<ServiceWorkerRegistration> {
  const found = await navigator.serviceWorker.getRegistration(scope);
  // Registering needs the network, even when nothing changes.
  if (found?.active && new URL(found.scope).pathname === scope) return found;
  const registration = await navigator.serviceWorker.register(new URL('service-worker.js', localDeployment), { scope });
  await untilActive(registration);
  return registration;
}

/** Waits for the registration's newest worker. */
export async function untilActive(registration: ServiceWorkerRegistration): Promise<void> {
  const worker = (registration.installing ?? registration.waiting ?? registration.active)!;
  while (worker.state !== 'activated') {
    if (worker.state === 'redundant') throw new Error('The service worker could not be installed.');
    await new Promise((resolve) => worker.addEventListener('statechange', resolve, { once: true }));
  }
}

/** Resolves to nothing if the browser keeps a registration waiting. */
export const withinRegisterTime = <Result>(work: Promise<Result>): Promise<Result | undefined> =>
  Promise.race([work, new Promise<undefined>((resolve) => setTimeout(resolve, REGISTER_MS))]);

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

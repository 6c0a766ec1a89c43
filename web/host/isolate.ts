// Gets an isolated host frame ready, or finds out why it cannot be. The usual host frame never loads this.
import { SANDBOX_FILES_PATH } from '../../protocol/host.ts';
import { isolationAt } from '../../protocol/isolation.ts';
import { untilActive, withinRegisterTime } from '../../protocol/offline.ts';
import type { Problem } from '../../protocol/reports.ts';
import { localDeployment, ownsOrigin } from './addresses.ts';
import { register } from './service-worker-link.ts';

const RELOADED = 'reloaded';

const ELSEWHERE = 'Chrome and Edge can run it inside any page.';

const refusal = (message: string, hint: string): Problem => ({
  severity: 'error',
  title: 'The exact engine cannot run here',
  message,
  hint,
  engine: 'fast',
});

async function hasServiceWorker(): Promise<boolean> {
  const registration = await register(ownsOrigin ? '/' : localDeployment.pathname + SANDBOX_FILES_PATH);
  // One from an earlier release may know nothing of this page. Offline, the one that supplied the page is good.
  if (navigator.serviceWorker.controller) await registration.update().catch(() => {});
  await untilActive(registration);
  return true;
}

/** Resolves to the reason if the exact engine cannot run in this frame. Never resolves if the frame loads again. */
export async function isolate(): Promise<Problem | undefined> {
  if (!isSecureContext)
    return refusal('It needs shared memory, which a browser gives only to secure pages.', 'Open this page over HTTPS.');
  if (!(await withinRegisterTime(hasServiceWorker()).catch(() => false)))
    return refusal(
      'It needs a service worker, and this browser does not allow one here.',
      `A private window or blocked third-party cookies can be the cause. Allow ${location.host} to store data.`,
    );
  if (crossOriginIsolated) return undefined;
  const address = new URL(location.href);
  if (address.searchParams.has(RELOADED))
    return isolationAt(address.pathname) === 'tab'
      ? refusal(
          'It needs shared memory, which this browser does not give the preview even in an isolated tab.',
          ELSEWHERE,
        )
      : {
          ...refusal(
            'It needs shared memory, which this browser gives only to a tab that is isolated as a whole.',
            ELSEWHERE,
          ),
          needsTab: true,
        };
  // The static host sent no header, so the service worker adds it.
  address.searchParams.set(RELOADED, '');
  location.replace(address);
  return new Promise(() => {});
}

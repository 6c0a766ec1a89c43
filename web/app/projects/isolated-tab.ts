// Firefox and Safari give shared memory only to a tab that is isolated as a whole, so there the app moves to a copy of
// its page that is served with the headers for that. Such a tab keeps other sites' frames out of the preview, so a
// project on the fast engine is opened on the usual page again.
import { ISOLATED_APP_PATH, isPageAt } from '../../../protocol/isolation.ts';
import { APP_WORKER_PATH, untilActive, withinRegisterTime } from '../../../protocol/offline.ts';
import { deploymentUrl } from '../../sandbox/deployment-url.ts';
import { notices } from '../state/notices.ts';
import { shell } from '../state/shell.ts';
import type { Session } from './session.ts';
import { currentAddress } from './tab-history.ts';

const isOnIsolatedPage = isPageAt(location.pathname, ISOLATED_APP_PATH);

/** The history entry names the saved project, so reloading it brings back the work. */
async function reopenAt(page: string, session: Session): Promise<void> {
  const { autosave } = session;
  await autosave.settled();
  // Where nothing can be stored, the preview's own button carries the work to a new tab in a link.
  if (shell.session !== session || (autosave.fault && !(currentAddress() && !autosave.edited))) return;
  history.replaceState(history.state, '', new URL(page + currentAddress(), deploymentUrl()));
  location.reload();
}

/** The service worker adds the headers, for a static host that cannot send them. */
async function installWorker(): Promise<void> {
  const registration = await navigator.serviceWorker.register(new URL(APP_WORKER_PATH, deploymentUrl()));
  if (registration.active) await registration.update();
  await untilActive(registration);
}

async function isolateTab(session: Session): Promise<void> {
  const [load] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  if (isOnIsolatedPage && load?.type !== 'navigate') {
    const text =
      'This tab could not be isolated: the site sends no headers for that, and no service worker added them.';
    return notices.show({ kind: 'warning', text, topic: 'project:isolation' });
  }
  shell.set({ busy: 'Reopening in an isolated tab' });
  await withinRegisterTime(installWorker()).catch(() => {});
  if (session.workspace.settings.engine === 'exact') await reopenAt(ISOLATED_APP_PATH, session);
  shell.set({ busy: undefined });
}

/** Moves the tab to the page that the session's engine needs. */
export function followEngine(session: Session): void {
  const { workspace } = session;
  if (window !== top) return;
  if (isOnIsolatedPage && workspace.settings.engine !== 'exact') void reopenAt('./', session);
  let wasNeeded = false;
  workspace.on('change', () => {
    const isNeeded = workspace.settings.engine === 'exact' && workspace.problems.some(({ needsTab }) => needsTab);
    if (isNeeded && !wasNeeded && !crossOriginIsolated) void isolateTab(session);
    wasNeeded = isNeeded;
  });
}

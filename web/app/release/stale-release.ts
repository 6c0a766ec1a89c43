import { announced, notices } from '../state/notices.ts';
import { shell } from '../state/shell.ts';

async function reload(): Promise<void> {
  await shell.session?.autosave.settled();
  location.reload();
}

/**
 * Deploying a new release removes the old chunks, which a tab that is still open may try to import. Vite fires an event
 * for each import that fails, and this turns it into a notice.
 */
export function announceMissingChunks(): void {
  addEventListener('vite:preloadError', ({ payload }) => {
    announced.add(payload);
    const cause = navigator.onLine ? 'Orrery may have been updated since you opened this tab' : 'you are offline';
    const work = shell.session?.autosave.fault ? 'Copy your changes first: they are not saved.' : 'Your work is saved.';
    notices.show({
      kind: 'warning',
      topic: 'missing-chunk',
      text: `A part of the app could not be loaded: ${cause}. Reload to get it. ${work}`,
      action: { label: 'Reload', run: reload },
    });
  });
}

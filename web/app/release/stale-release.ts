import { announced, notices } from '../state/notices.ts';
import { shell } from '../state/shell.ts';

async function reload(): Promise<void> {
  await shell.session?.autosave.settled();
  location.reload();
}

/** A new release takes away the files that an old tab has not loaded yet. Vite reports every such import. */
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

import './app.ts';
import { startPage } from './start-page.ts';
import { listenForShortcuts } from './commands/shortcuts.ts';
import { openFirstProject, openHistoryEntry } from './projects/opening.ts';
import { listenForPastes } from './projects/pasting.ts';
import { announceMissingChunks } from './release/stale-release.ts';
import { attempt } from './state/notices.ts';
import { shell } from './state/shell.ts';

void startPage(() => {
  void attempt(openFirstProject);
  announceMissingChunks();
  listenForShortcuts();
  listenForPastes();
  // A new fragment in the address bar fires this too.
  addEventListener('popstate', () => attempt(openHistoryEntry));
  addEventListener('beforeunload', (event) => shell.session?.autosave.atRisk && event.preventDefault());
});

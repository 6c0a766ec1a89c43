import './app.ts';
import { startPage } from './start-page.ts';
import { commands, type Command } from './commands/commands.ts';
import { isPressed } from './commands/keys.ts';
import { openFirstProject, openHistoryEntry } from './projects/opening.ts';
import { listenForPastes } from './projects/pasting.ts';
import { announceMissingChunks } from './release/stale-release.ts';
import { attempt } from './state/notices.ts';
import { shell } from './state/shell.ts';

function runShortcut(event: KeyboardEvent): void {
  if (event.defaultPrevented || !shell.session) return;
  const command = Object.values<Command>(commands).find(({ keys }) => keys && isPressed(keys, event));
  if (!command) return;
  event.preventDefault();
  if (shell.dialog && command !== commands.save) shell.set({ dialog: undefined });
  void attempt(command.run);
}

void startPage(() => {
  void attempt(openFirstProject);
  announceMissingChunks();
  addEventListener('keydown', runShortcut);
  listenForPastes();
  // A new fragment in the address bar fires this too.
  addEventListener('popstate', () => attempt(openHistoryEntry));
  addEventListener('beforeunload', (event) => shell.session?.autosave.atRisk && event.preventDefault());
});

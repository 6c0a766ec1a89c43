import './app.ts';
import { listenForShortcuts } from './commands/shortcuts.ts';
import { openFirstProject, openLinkInAddress } from './projects/opening.ts';
import { announceMissingChunks } from './release/stale-release.ts';
import { attempt } from './state/notices.ts';
import { shell } from './state/shell.ts';

void attempt(openFirstProject);
announceMissingChunks();
listenForShortcuts();
addEventListener('hashchange', () => attempt(openLinkInAddress));
addEventListener('beforeunload', (event) => shell.session?.autosave.atRisk && event.preventDefault());

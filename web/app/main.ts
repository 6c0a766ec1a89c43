import './app.ts';
import { attempt } from './notices.ts';
import { openFirstProject, openLinkInAddress } from './opening.ts';
import { shell } from './shell.ts';
import { listenForShortcuts } from './shortcuts.ts';
import { announceMissingChunks } from './stale-release.ts';

void attempt(openFirstProject);
announceMissingChunks();
listenForShortcuts();
addEventListener('hashchange', () => attempt(openLinkInAddress));
addEventListener('beforeunload', (event) => shell.session?.autosave.atRisk && event.preventDefault());

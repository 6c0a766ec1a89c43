import type { EditorCommand } from '../../editor/editor-context.ts';
import { Emitter } from '../../../project/emitter.ts';
import type { Session } from '../projects/session.ts';
import { readPreferences, writePreferences, type Preferences } from './preferences.ts';

export type DialogName =
  | 'examples'
  | 'open'
  | 'projects'
  | 'share'
  | 'bug-report'
  | 'quick-open'
  | 'palette'
  | 'release'
  | 'compare'
  | 'bisect'
  | 'shortcuts'
  | 'stackblitz';

/** What a narrow screen shows, one at a time. */
export type View = 'files' | 'code' | 'preview' | 'panels';

/** An action that one part of the app asks of the pane that can carry it out. */
export type PaneRequest =
  'focus-files' | 'focus-search' | 'focus-editor' | 'focus-address' | 'new-file' | 'format' | EditorCommand;

const narrowScreen = matchMedia('(max-width: 760px)');

/** The state that the app's parts share. */
class Shell extends Emitter<{ change: void; request: PaneRequest }> {
  session?: Session;
  dialog?: DialogName;
  view: View = 'code';
  sidebar: 'files' | 'search' = 'files';
  /** The label of slow work that the app itself is doing, such as reading an archive. */
  busy?: string;
  narrow = narrowScreen.matches;
  preferences = readPreferences();

  get workspace() {
    return this.session?.workspace;
  }

  set(fields: Partial<Pick<Shell, 'session' | 'dialog' | 'view' | 'sidebar' | 'busy' | 'narrow'>> = {}): void {
    Object.assign(this, fields);
    this.emit('change');
  }

  prefer(changed: Partial<Preferences>): void {
    this.preferences = { ...this.preferences, ...changed };
    writePreferences(changed);
    this.emit('change');
  }

  /** Brings a pane into view, and then asks something of it. */
  async request(request: PaneRequest, view: View): Promise<void> {
    if (view === 'files' && !this.narrow) this.prefer({ sidebarOpen: true });
    this.set({ view });
    await rendered();
    this.emit('request', request);
  }
}

/**
 * Resolves when every element has rendered. Lit renders in microtasks, one level of elements after another, and a
 * message is delivered only after all of them.
 */
const rendered = () =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = resolve;
    port2.postMessage(null);
  });

export const shell = new Shell();

narrowScreen.addEventListener('change', ({ matches }) => shell.set({ narrow: matches }));

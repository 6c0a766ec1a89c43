import type { PanelName } from '../../panels/panel-names.ts';
import { browserStore } from '../../storage/web-storage.ts';

const KEY = 'orrery:preferences:1';
const SIDEBAR_PIXELS = 230;

const defaults = {
  theme: 'system' as 'system' | 'light' | 'dark',
  /** Whether long lines wrap. Until the user chooses, that depends on the screen. */
  wrap: undefined as boolean | undefined,
  vim: false,
  sidebarOpen: true,
  panelsOpen: false,
  panel: 'console' as PanelName,
  /** The positions of the dividers, in percent. */
  sidebarSplit: Math.min(22, (100 * SIDEBAR_PIXELS) / innerWidth),
  editorSplit: 50,
  panelsSplit: 62,
};

export type Preferences = typeof defaults;

export const readPreferences = (): Preferences => ({ ...defaults, ...browserStore.get<Preferences>(KEY) });

export const writePreferences = (changed: Partial<Preferences>): void =>
  void browserStore.set(KEY, { ...readPreferences(), ...changed });

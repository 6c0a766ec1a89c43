import { Compartment, type Extension } from '@codemirror/state';
import { ViewPlugin } from '@codemirror/view';
import { modeFor } from './modes.ts';

/** The mode for a path. The text is plain until the mode has loaded, and stays so if it cannot be fetched. */
export function fileMode(path: string): Extension {
  const mode = modeFor(path);
  if (!mode || mode.support) return mode?.support ?? [];
  const slot = new Compartment();
  return slot.of(
    ViewPlugin.define((view) => {
      let shown = true;
      mode.load().then(
        (support) => shown && view.dispatch({ effects: slot.reconfigure(support) }),
        (error) => console.warn(`Orrery could not load the highlighting for ${path}.`, error),
      );
      return { destroy: () => void (shown = false) };
    }),
  );
}

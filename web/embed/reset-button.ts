import { html } from 'lit';
import { RotateCcw, Undo2 } from 'lucide-static';
import { icon } from '../ui/icon.ts';

/** Puts the original files back, or right after that, the reader's edits. Without `run`, there is nothing to reset. */
export function resetButton(isUndo: boolean, run?: () => unknown) {
  const label = isUndo ? 'Undo reset' : 'Reset';
  return html`<button aria-label=${label} title=${label} ?disabled=${!run} @click=${run}>
    ${icon(isUndo ? Undo2 : RotateCcw)}<span class="label">${label}</span>
  </button>`;
}

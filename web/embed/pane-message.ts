import { html, nothing } from 'lit';
import { X } from 'lucide-static';
import { iconButton } from '../ui/icon.ts';
import type { Message } from './files-pane.ts';

/** The line below an embed's code that says why an edit was refused, or what the tree has just done. */
export const paneMessage = ({ text, isError, action }: Message, dismiss: () => void) =>
  html`<p>
    <span role=${isError ? 'alert' : nothing}>${text}</span>
    ${action && html`<button class="outlined" @click=${action.run}>${action.label}</button>`}
    ${iconButton('Dismiss', X, dismiss)}
  </p>`;

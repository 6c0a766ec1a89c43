import { html } from 'lit';
import { TriangleAlert } from 'lucide-static';
import { icon } from '../../../ui/icon.ts';

/** What one tab puts into the frame that all tabs of the Share dialog have. */
export interface Sheet {
  about: unknown;
  /** What the field shows and the main button copies. It is empty until it is ready. */
  text: string;
  above?: unknown;
  below?: unknown;
  /** A few words beside the buttons. */
  note?: string;
}

/** A tab of the Share dialog. It keeps its state while another tab is shown. */
export interface ShareForm {
  readonly label: string;
  sheet(): Sheet;
}

/** What a tab can ask of its dialog. */
export interface DialogActions {
  copyButton(label: string, text: string): unknown;
  downloadZip(): void;
  /** Does something and closes the dialog, or shows the error that it throws. */
  finishWith(action: () => unknown): void;
  fail(error: Error): void;
}

export const warning = (content: unknown) =>
  html`<div class="caution" role="alert">
    ${icon(TriangleAlert)}
    <div class="grow">${content}</div>
  </div>`;

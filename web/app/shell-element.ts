import { LitElement } from 'lit';
import { shell, type PaneRequest } from './shell.ts';

/** A part of the app. It renders again whenever the shell or the open project changes. */
export class ShellElement extends LitElement {
  protected requests: Partial<Record<PaneRequest, () => unknown>> = {};

  #stopListening: (() => void)[] = [];

  override connectedCallback() {
    super.connectedCallback();
    this.#stopListening = [
      shell.on('change', () => this.requestUpdate()),
      shell.on('request', (request) => this.requests[request]?.()),
    ];
  }

  override disconnectedCallback() {
    super.disconnectedCallback();
    for (const stop of this.#stopListening) stop();
  }
}

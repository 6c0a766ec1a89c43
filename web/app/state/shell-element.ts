import { AppElement } from '../../ui/helpers.ts';
import { renderOnChange, Subscription } from '../../ui/subscription.ts';
import { shell, type PaneRequest } from './shell.ts';

/** A part of the app. It renders again whenever the shell or the open project changes. */
export class ShellElement extends AppElement {
  protected requests: Partial<Record<PaneRequest, () => unknown>> = {};

  constructor() {
    super();
    renderOnChange(this, () => shell);
    new Subscription(
      this,
      () => shell,
      () => [shell.on('request', (request) => this.requests[request]?.())],
    );
  }
}

import type { ReactiveElement } from 'lit';
import type { Workspace } from '../../project/workspace.ts';
import { Subscription } from '../ui/subscription.ts';
import type { ConsolePane } from './console-pane.ts';

/** Downloads and creates an embed's console when its project first logs something. */
export class ConsoleLoader {
  /** The console to render, or the text that says why there is none. */
  shown?: ConsolePane | string;

  /** Counts the resets, so that logs which were waiting for the download do not outlive one. */
  #round = 0;

  constructor(host: ReactiveElement & { workspace: Workspace }) {
    new Subscription(
      host,
      () => host.workspace.sandbox,
      (sandbox) => [
        sandbox.on('logs', async (entries) => {
          const round = this.#round;
          const module = await import('./console-pane.ts').catch(() => {});
          if (round !== this.#round) return;
          const before = this.shown;
          if (!module) this.shown = 'The console could not be downloaded.';
          else (this.shown = typeof before === 'object' ? before : new module.ConsolePane(host.workspace)).add(entries);
          if (this.shown !== before) host.requestUpdate();
        }),
      ],
    );
  }

  reset(): void {
    this.#round++;
    this.shown = undefined;
  }
}

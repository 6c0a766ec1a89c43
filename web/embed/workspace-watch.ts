import type { ReactiveController, ReactiveControllerHost } from 'lit';
import type { Workspace } from '../project/workspace.ts';

type Host = ReactiveControllerHost & { workspace?: Workspace };

/** Renders an element whenever its present workspace changes. `listen` adds listeners that last as long. */
export class WorkspaceWatch implements ReactiveController {
  readonly #host: Host;
  readonly #listen?: (workspace: Workspace) => (() => void)[];
  #watched?: Workspace;
  #stops: (() => void)[] = [];

  constructor(host: Host, listen?: (workspace: Workspace) => (() => void)[]) {
    this.#host = host;
    this.#listen = listen;
    host.addController(this);
  }

  hostConnected(): void {
    this.#host.requestUpdate();
  }

  hostDisconnected(): void {
    this.#watch(undefined);
  }

  hostUpdate(): void {
    if (this.#host.workspace !== this.#watched) this.#watch(this.#host.workspace);
  }

  #watch(workspace?: Workspace): void {
    for (const stop of this.#stops) stop();
    this.#watched = workspace;
    this.#stops = workspace
      ? [workspace.on('change', () => this.#host.requestUpdate()), ...(this.#listen?.(workspace) ?? [])]
      : [];
  }
}

import type { LitElement, ReactiveController } from 'lit';
import type { Files } from '../../../protocol/files.ts';
import type { Workspace } from '../../../project/workspace.ts';

type Pane = LitElement & { workspace: Workspace; resting: boolean };

/** Decides whether a code pane shows still code, and puts the editor in its place once the pane has stopped resting. */
export class EditorSwap implements ReactiveController {
  isStill = false;
  /** The editor opens with the files from before the reader typed, so that Undo takes back those keys too. */
  firstFiles?: Files;

  readonly #pane: Pane;
  readonly #onFailure: () => void;
  #untouched?: Files;
  #hasStarted = false;

  constructor(pane: Pane, onFailure: () => void) {
    this.#pane = pane;
    this.#onFailure = onFailure;
    pane.addController(this);
  }

  hostUpdate(): void {
    const { hasUpdated, resting, workspace } = this.#pane;
    if (hasUpdated) return;
    this.isStill = resting || !customElements.get('orrery-editor');
    if (this.isStill) this.#untouched = workspace.files;
  }

  hostUpdated(): void {
    if (!this.isStill || this.#pane.resting || this.#hasStarted) return;
    this.#hasStarted = true;
    import('./take-over.ts').then((module) => this.#swap(module), this.#onFailure);
  }

  async #swap({ loadMode, takeOver }: typeof import('./take-over.ts')): Promise<void> {
    const pane = this.#pane;
    const still = pane.renderRoot.querySelector('orrery-still-code')!;
    await loadMode(still.path);
    await still.idle;
    // From here on, nothing is awaited but microtasks, so no key can come between the two.
    const { place } = still;
    this.isStill = false;
    for (const files of [this.#untouched, undefined]) {
      this.firstFiles = files;
      pane.requestUpdate();
      await pane.updateComplete;
      await pane.renderRoot.querySelector('orrery-editor')!.updateComplete;
    }
    if (place) takeOver(pane.renderRoot.querySelector('orrery-editor')!, place);
  }
}

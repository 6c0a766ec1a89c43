import { Compartment, type Extension } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import { showNotice } from './notice.ts';

const NONE: Extension = [];

/** Extensions that are downloaded when they are first wanted. */
export class LazyPart {
  readonly #compartment = new Compartment();
  /** Holds the part's place in each document. */
  readonly slot = this.#compartment.of(NONE);
  readonly #name: string;
  readonly #load: () => Promise<Extension>;
  #loading?: Promise<Extension>;

  constructor(name: string, load: () => Promise<Extension>) {
    this.#name = name;
    this.#load = load;
  }

  /** Turns the part on or off. `isWanted` is asked again after the download, when the view may show another file. */
  async update(view: EditorView, isWanted: () => boolean): Promise<void> {
    try {
      const loaded = isWanted() ? await (this.#loading ??= this.#load()) : NONE;
      const wanted = isWanted() ? loaded : NONE;
      if (this.#compartment.get(view.state) !== wanted)
        view.dispatch({ effects: this.#compartment.reconfigure(wanted) });
    } catch (error) {
      this.#loading = undefined;
      showNotice(view, `${this.#name} are unavailable: ${(error as Error).message}`);
    }
  }
}

import { Compartment, type Extension } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import { showDiagnostics } from './diagnostics.ts';
import type { EditorContext } from './editor-context.ts';
import { showNotice } from './notice.ts';
import { isChecked } from './typescript/api.ts';

const NONE: Extension = [];

/** Extensions that are downloaded when they are first wanted. */
class LazyPart {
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

/** The parts of an editor that an embed's first preview must not wait for. */
export function lazyParts(editor: EditorContext, mayUseTypes: () => boolean) {
  // This is apart from the other assists because it is small, and is needed within a few keys.
  const typeOver = new LazyPart('Typing aids', async () => (await import('./type-over.ts')).typeOver);
  const assists = new LazyPart('Suggestions', async () => (await import('./assists/assists.ts')).assists(editor));
  const types = new LazyPart('Types', async () =>
    (await import('./intelligence/intelligence.ts')).intelligence(editor),
  );
  const isTyped = () => mayUseTypes() && isChecked(editor.path());
  let hasHadFocus = false;

  /** Gives the file in the view the parts that it should have by now. */
  async function update(view: EditorView): Promise<void> {
    if (!isTyped()) showDiagnostics(view, 'TypeScript', []);
    const isInUse = () => hasHadFocus || mayUseTypes();
    await Promise.all([typeOver.update(view, isInUse), assists.update(view, isInUse), types.update(view, isTyped)]);
  }

  function onFocus(view: EditorView): void {
    hasHadFocus = true;
    void update(view);
  }

  return { slots: [typeOver.slot, assists.slot, types.slot], update, onFocus };
}

import type { FileChanges, Files } from '../../protocol/files.ts';
import type { EngineName, Sandbox } from '../../protocol/sandbox.ts';
import { defineElement, type Listening } from './define-element.ts';
import { CHOICES, DEFAULT_HEIGHT, type Layout } from '../../project/embed/options.ts';
import { Shell, SHELL_ATTRIBUTES, type ErrorDetail, type View } from './shell.ts';

export interface PlaygroundEvents {
  ready: CustomEvent<{ sandbox?: Sandbox }>;
  change: CustomEvent<{ files: Files; changes: FileChanges }>;
  error: CustomEvent<ErrorDetail>;
}

/** What the element needs of its view. */
export interface PlaygroundView extends View {
  givenFiles?: Files;
  readonly files?: Files;
  readonly sandbox?: Sandbox;
  reset(): void;
}

/**
 * An Astro project that runs in the page, with its code beside it.
 *
 * @tag orrery-playground
 * @slot - A `<pre data-file="…">` for each file. Shown as it is until the playground has loaded.
 * @fires {CustomEvent<{ sandbox?: Sandbox }>} ready - The preview has shown its first page since it was started.
 * @fires {CustomEvent<{ files: Files; changes: FileChanges }>} change - The files were edited or reset.
 * @fires {CustomEvent<ErrorDetail>} error - The project could not be loaded or started, or has a new error.
 * @csspart toolbar - The bar above the code.
 * @csspart tabs - The file tabs.
 * @csspart editor - The code.
 * @csspart preview - The preview with its address bar.
 * @csspart address-bar - The bar above the preview.
 * @csspart console - The logs below the preview, once there are any.
 */
export class OrreryPlayground extends Shell<PlaygroundView> {
  /**
   * An Orrery link, or its fragment.
   * @attr
   */
  declare link: string;
  /**
   * The URL of a project's JSON.
   * @attr
   */
  declare src: string;
  /**
   * A public repository, as `OWNER/REPO` or `OWNER/REPO/tree/REF/FOLDER`.
   * @attr
   */
  declare github: string;
  /**
   * A gist, as `ID` or `ID/REVISION`.
   * @attr
   */
  declare gist: string;
  /**
   * The file in the editor.
   * @attr
   */
  declare open: string;
  /**
   * The page in the preview.
   * @attr
   */
  declare path: string;
  /**
   * Side by side, one above the other, or only one of the two.
   * @attr
   */
  declare layout: Layout;
  /**
   * Files and folders that run but are not shown, separated by commas.
   * @attr hidden-files
   */
  declare hiddenFiles: string;
  /**
   * Files and folders that cannot be edited, separated by commas. `*` is every file.
   * @attr readonly-files
   */
  declare readonlyFiles: string;
  /**
   * Lines of the first open file, as in `2-4,7`, or of any files, as in `a.astro:2-4; b.css:1`.
   * @attr
   */
  declare highlight: string;
  /**
   * Turns off support for older Astro.
   * @attr
   */
  declare strict: boolean;
  /**
   * The release of Astro to run: a version, a tag such as `latest`, or a tarball's URL.
   * @attr
   */
  declare astro: string;
  /**
   * `exact` runs the project's own `astro`, with real Vite. The default is the project's own choice, or `fast`.
   * @attr
   */
  declare engine: EngineName | '';
  /**
   * What assistive technology calls the playground.
   * @attr
   */
  declare label: string;
  /**
   * The project's stored first page, which shows until the live one has loaded: its URL, or its JSON.
   * @attr
   */
  declare stored: string;
  /**
   * The lines of code to make room for. The playground then stacks its panes in a column of text, does not wrap its
   * code, takes the colours of a Starlight, VitePress or Docusaurus site, and has a button that expands it.
   * @attr
   */
  declare fit: string;
  /**
   * Gives a page without styles of its own the reader's colour scheme and a plain font.
   * @attr base-style
   */
  declare baseStyle: boolean;
  /**
   * A name under which the tab keeps the reader's edits. It should change when the files do.
   * @attr
   */
  declare keep: string;
  /**
   * Offers the project as a zip, in place of "Open in Orrery".
   * @attr
   */
  declare zip: boolean;

  /** @internal */
  declare addEventListener: Listening<PlaygroundEvents> & HTMLElement['addEventListener'];

  #givenFiles?: Files;

  constructor() {
    super('Run this code', DEFAULT_HEIGHT);
  }

  /** Set it to load a project. Once the project has loaded, it reads as the files with the reader's edits. */
  get files(): Files | undefined {
    return this.view?.files ?? this.#givenFiles;
  }

  set files(files: Files | undefined) {
    this.#givenFiles = files;
    if (this.view) this.view.givenFiles = files;
  }

  /** The running project. There is none before `ready`, or while the element is far out of view. */
  get sandbox(): Sandbox | undefined {
    return this.view?.sandbox;
  }

  /** Puts the original files back. */
  reset(): void {
    this.view?.reset();
  }

  protected get accessibleName(): string {
    return this.label || 'Astro playground';
  }

  protected async createView(): Promise<PlaygroundView> {
    const { Playground } = await import('./playground.ts');
    return Object.assign(new Playground(), { owner: this, givenFiles: this.#givenFiles });
  }
}

defineElement('orrery-playground', OrreryPlayground, {
  ...SHELL_ATTRIBUTES,
  link: 'text',
  src: 'text',
  github: 'text',
  gist: 'text',
  open: 'text',
  path: 'text',
  layout: CHOICES.layout,
  'hidden-files': 'text',
  'readonly-files': 'text',
  highlight: 'text',
  strict: 'flag',
  astro: 'text',
  engine: 'text',
  label: 'text',
  stored: 'text',
  fit: 'text',
  'base-style': 'flag',
  keep: 'text',
  zip: 'flag',
});

declare global {
  interface HTMLElementTagNameMap {
    'orrery-playground': OrreryPlayground;
  }
}

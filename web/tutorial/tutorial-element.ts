import { defineElement, type Listening } from '../embed/define-element.ts';
import type { Sandbox } from '../../protocol/sandbox.ts';
import { Shell, SHELL_ATTRIBUTES, type ErrorDetail, type View } from '../embed/shell.ts';

export interface LessonDetail {
  id: string;
  title: string;
  /** The tutorial's title. */
  tutorial: string;
}

export interface TutorialEvents {
  ready: CustomEvent<{ sandbox: Sandbox }>;
  lesson: CustomEvent<LessonDetail>;
  complete: CustomEvent<LessonDetail>;
  error: CustomEvent<ErrorDetail>;
}

/**
 * Plays a tutorial: each lesson's text and checks beside a playground.
 *
 * @tag orrery-tutorial
 * @slot - Shown until the player has loaded.
 * @fires {CustomEvent<{ sandbox: Sandbox }>} ready - The preview has shown its first page since it was started.
 * @fires {CustomEvent<LessonDetail>} lesson - A lesson was opened.
 * @fires {CustomEvent<LessonDetail>} complete - A lesson's checks have all passed for the first time.
 * @fires {CustomEvent<ErrorDetail>} error - The tutorial could not be loaded or started, or the project has a new error.
 * @csspart lesson - The lesson's text.
 * @csspart checks - The results of its checks.
 * @csspart toolbar - The bar above the code.
 * @csspart tabs - The file tabs.
 * @csspart editor - The code.
 * @csspart preview - The preview with its address bar.
 * @csspart address-bar - The bar above the preview.
 * @csspart console - The logs below the preview, once there are any.
 */
export class OrreryTutorial extends Shell<View> {
  /**
   * The URL of a built tutorial. Without one, the deployment's first tutorial plays.
   * @attr
   */
  declare src: string;
  /**
   * The id of the open lesson. Without one, the reader goes on where they left off.
   * @attr
   */
  declare lesson: string;
  /**
   * Keeps the lesson in the page's URL, as `#id`, so that each has an address and Back works.
   * @attr
   */
  declare hash: boolean;
  /**
   * Treats the lessons' code like a link's, for a `src` that the embedding page does not control.
   * @attr
   */
  declare untrusted: boolean;

  /** @internal */
  declare addEventListener: Listening<TutorialEvents> & HTMLElement['addEventListener'];

  constructor() {
    super('Start the tutorial', '680px');
  }

  protected get accessibleName(): string {
    return 'Tutorial';
  }

  protected async createView(): Promise<View> {
    const { Player } = await import('./player.ts');
    return Object.assign(new Player(), { owner: this });
  }
}

defineElement('orrery-tutorial', OrreryTutorial, {
  ...SHELL_ATTRIBUTES,
  src: 'text',
  lesson: 'text',
  hash: 'flag',
  untrusted: 'flag',
});

declare global {
  interface HTMLElementTagNameMap {
    'orrery-tutorial': OrreryTutorial;
  }
}

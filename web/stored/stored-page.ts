import { html, LitElement, nothing, type PropertyValues } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { Play } from 'lucide-static';
import type { Sandbox } from '../../protocol/sandbox.ts';
import type { Workspace } from '../../project/workspace.ts';
import { deploymentUrl } from '../sandbox/deployment-url.ts';
import { controls } from '../ui/controls.ts';
import { emit } from '../ui/emit.ts';
import { icon } from '../ui/icon.ts';
import type { Preview } from '../ui/preview.ts';
import { renderOnChange } from '../ui/subscription.ts';
import { isPageOf } from '../../project/stored/format.ts';
import { loadStored } from './load-stored.ts';
import { repeatClicks, type Click } from './repeat-clicks.ts';
import { stillFrame } from './still-frame.ts';
import { storedPageStyles } from './stored-page-styles.ts';
import { untilDrawn } from './until-drawn.ts';

/** The live page is drawn by another process, a little after it has loaded. The stored one stays that long, then fades. */
const LEAVING = { delay: 60, duration: 90 };

/**
 * What the sandbox's own frame has to show. A stored page may cover it only while that is `nothing`. A `notice` is an
 * error, or the question whether the project may run on the app's origin.
 */
function liveContent(workspace: Workspace, trusted: boolean): 'nothing' | 'page' | 'notice' {
  const { sandbox, page, failure, problems } = workspace;
  if (failure || problems.some(({ severity }) => severity === 'error')) return 'notice';
  if (page?.status && !page.loading) return 'page';
  const { origin } = deploymentUrl();
  return sandbox?.origin === origin && !(trusted && location.origin === origin) ? 'notice' : 'nothing';
}

/**
 * Covers a preview with its stored page until the live one has loaded. It goes in the `page` slot of `orrery-preview`.
 *
 * A frame without scripts cannot say where it was clicked or scrolled to. So it lies under a button that takes the
 * reader's click, and always shows the top of the page, as the live page does at first.
 *
 * @fires settled - `isSettled` has become true.
 */
@customElement('orrery-stored-page')
export class StoredPageView extends LitElement {
  @property({ attribute: false }) workspace!: Workspace;
  /** The stored page's URL, or its JSON. */
  @property({ attribute: false }) source?: string;
  @property({ attribute: false }) trusted = false;
  @property({ attribute: false }) baseStyle = false;
  /** Whether the sandbox starts only when the reader asks for it. The owner listens for the click. */
  @property({ attribute: false }) resting = false;

  /** Whether the stored page has loaded, or has turned out not to fit. */
  isSettled = false;

  @state() private frame?: HTMLIFrameElement;
  /** Whether it is not known yet if there is a page to show. */
  @state() private looking = true;

  /** What the frame was chosen for. There is none while the live page shows. */
  #inputs?: unknown[];
  /** The sandbox that has shown a page. Its later loads are not covered. */
  #live?: Sandbox;
  #clicks: Click[] = [];
  /** Whether the button stays, without a page under it, because it has a keyboard user's focus. */
  #holdsFocus = false;

  constructor() {
    super();
    renderOnChange(this, () => this.workspace);
  }

  override willUpdate(changed: PropertyValues<this>) {
    const { workspace, source, resting } = this;
    const { sandbox, path, settings } = workspace;
    if (changed.has('resting')) this.#holdsFocus = !resting && Boolean(this.shadowRoot?.activeElement);
    const content = liveContent(workspace, this.trusted);
    if (content !== 'nothing' || (sandbox && sandbox === this.#live)) {
      if (this.#inputs) void this.#makeWay(content === 'page');
      // An error or another page must show at once, even while the stored page is on its way out.
      if (content !== 'page') this.frame = undefined;
      this.#inputs = undefined;
      this.#live = sandbox;
      return;
    }
    // Once the sandbox is on its way, an edit leaves the stored page there, as it leaves a live one until the next is ready.
    const inputs = [workspace, source, path, settings.strict, settings.mode, settings.astro, settings.engine];
    const isSame = inputs.every((input, index) => input === this.#inputs?.[index]);
    if (isSame && (!resting || workspace.files === this.#inputs!.at(-1))) return;
    void this.#find((this.#inputs = [...inputs, workspace.files]));
  }

  async #find(inputs: unknown[]) {
    const { workspace, source } = this;
    const project = { ...workspace.settings, files: workspace.files, path: workspace.path };
    this.frame = undefined;
    this.#clicks = [];
    this.looking = true;
    this.isSettled = false;
    const json = source && (await loadStored(source));
    if (this.#inputs !== inputs) return;
    const settle = () => {
      this.isSettled = true;
      emit(this, 'settled', undefined);
    };
    this.looking = false;
    this.frame = isPageOf(project, json) ? stillFrame(json, this.shadowRoot!, this.baseStyle) : undefined;
    if (this.frame) this.frame.addEventListener('load', settle);
    else settle();
  }

  async #makeWay(isPage: boolean) {
    const { frame, workspace } = this;
    const clicks = this.#clicks.splice(0);
    if (this.shadowRoot!.activeElement) {
      this.closest<Preview>('orrery-preview')?.container.querySelector('iframe')?.focus({ preventScroll: true });
    }
    this.#holdsFocus = false;
    if (isPage && frame) {
      if (clicks.length) void repeatClicks(workspace.sandbox!, clicks);
      else await untilDrawn(workspace, frame.srcdoc);
      await frame.animate({ opacity: 0 }, { ...LEAVING, fill: 'forwards' }).finished.catch(() => {});
    }
    if (this.frame === frame) this.frame = undefined;
  }

  #noteClick(event: MouseEvent) {
    const button = event.currentTarget as HTMLElement;
    // Safari does not give a button the focus when it is clicked.
    button.focus({ preventScroll: true });
    // A key press counts no clicks, and a click on the label is not one on the page.
    if (this.frame && event.detail && event.target === button)
      this.#clicks.push({ x: event.offsetX, y: event.offsetY, text: '' });
  }

  #noteKey(event: KeyboardEvent) {
    const click = this.#clicks.at(-1);
    if (!click || event.metaKey || (event.ctrlKey && !event.altKey)) return;
    if (event.key === 'Backspace') click.text = [...click.text].slice(0, -1).join('');
    else if (event.key === 'Enter') click.text += '\n';
    else if ([...event.key].length === 1) click.text += event.key;
    else return;
    event.preventDefault();
  }

  override render() {
    const { frame, resting } = this;
    const label = frame ? 'Run this page' : 'Run this code';
    const button = html`<button
      class=${frame ? 'over' : 'alone'}
      aria-label=${resting ? label : 'The page is starting'}
      @click=${this.#noteClick}
      @keydown=${this.#noteKey}
    >
      ${resting && !this.looking ? html`<span class="label">${icon(Play)}${label}</span>` : nothing}
    </button>`;
    return html`${frame}${this.#inputs && (frame || resting || this.#holdsFocus) ? button : nothing}`;
  }

  static override styles = [controls, storedPageStyles];
}

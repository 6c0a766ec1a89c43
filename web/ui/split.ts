import { css, html } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { StyledElement } from './controls.ts';
import { emit } from './emit.ts';

const LEAST = 8;
const KEY_STEP = 2;

/** The slots `start` and `end` with a divider between them. Fires `split-change` with the new position. */
@customElement('orrery-split')
export class Split extends StyledElement {
  @property({ reflect: true }) direction: 'row' | 'column' = 'row';
  /** The start pane's share, in percent. */
  @property({ type: Number }) position = 50;
  @property() label = 'Resize panes';
  /** Hides the other pane without removing it, which would reload a frame inside. */
  @property() only?: 'start' | 'end';
  /** Shrinks the end pane to the size of its content. */
  @property({ type: Boolean }) collapsed = false;

  @state() private dragging = false;

  override render() {
    const share = (percent: number) => (this.only ? '1 1 0' : `${percent} 1 0`);
    return html`
      <slot
        name="start"
        style="flex: ${share(this.position)}"
        class=${this.dragging ? 'still' : ''}
        ?hidden=${this.only === 'end'}
      ></slot>
      <div
        role="separator"
        part="divider"
        tabindex="0"
        class=${this.dragging ? 'dragging' : ''}
        aria-label=${this.label}
        aria-orientation=${this.direction === 'row' ? 'vertical' : 'horizontal'}
        aria-valuenow=${Math.round(this.position)}
        aria-valuemin=${LEAST}
        aria-valuemax=${100 - LEAST}
        ?hidden=${Boolean(this.only)}
        ?inert=${this.collapsed}
        @pointerdown=${this.#startDrag}
        @pointermove=${this.#drag}
        @lostpointercapture=${this.#endDrag}
        @keydown=${this.#onKey}
      ></div>
      <slot
        name="end"
        style="flex: ${this.collapsed && !this.only ? 'none' : share(100 - this.position)}"
        class=${this.dragging ? 'still' : ''}
        ?hidden=${this.only === 'start'}
      ></slot>
    `;
  }

  #startDrag(event: PointerEvent) {
    event.preventDefault();
    (event.target as Element).setPointerCapture(event.pointerId);
    this.dragging = true;
  }

  #drag({ clientX, clientY }: PointerEvent) {
    if (!this.dragging) return;
    const box = this.getBoundingClientRect();
    this.#moveTo(100 * (this.direction === 'row' ? (clientX - box.x) / box.width : (clientY - box.y) / box.height));
  }

  #endDrag() {
    this.dragging = false;
  }

  #onKey(event: KeyboardEvent) {
    const steps: Record<string, number> = {
      ArrowLeft: -KEY_STEP,
      ArrowUp: -KEY_STEP,
      ArrowRight: KEY_STEP,
      ArrowDown: KEY_STEP,
      Home: -100,
      End: 100,
    };
    if (!steps[event.key]) return;
    event.preventDefault();
    this.#moveTo(this.position + steps[event.key]);
  }

  #moveTo(position: number) {
    this.position = Math.min(100 - LEAST, Math.max(LEAST, position));
    emit(this, 'split-change', this.position);
  }

  static override styles = css`
    :host {
      display: flex;
      min-width: 0;
      min-height: 0;
    }
    :host([direction='column']) {
      flex-direction: column;
    }
    slot {
      display: grid;
      grid-template: minmax(0, 1fr) / minmax(0, 1fr);
      min-width: 0;
      min-height: 0;
      overflow: clip;
    }
    /* A frame under the pointer would swallow the drag. */
    .still {
      pointer-events: none;
    }
    [role='separator'] {
      position: relative;
      z-index: 2;
      flex: 0 0 1px;
      outline: none;
      background: var(--orrery-border);
      cursor: col-resize;
      touch-action: none;
    }
    [role='separator']::after {
      content: '';
      position: absolute;
      inset: 0 -4px;
    }
    [aria-orientation='horizontal'] {
      cursor: row-resize;
    }
    [aria-orientation='horizontal']::after {
      inset: -4px 0;
    }
    [role='separator']:is(:hover, :focus-visible, .dragging) {
      background: var(--orrery-accent);
      box-shadow: 0 0 0 1px var(--orrery-accent);
    }
  `;
}

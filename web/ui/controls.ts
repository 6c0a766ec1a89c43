import { css, LitElement, type CSSResultGroup } from 'lit';

/** Every element's base: buttons (`.primary`, `.outlined`, `.icon-button`), links that look like them, and fields. */
export const controls = css`
  *,
  *::before,
  *::after {
    box-sizing: border-box;
    scrollbar-width: thin;
  }
  [hidden],
  :host([hidden]) {
    display: none !important;
  }
  :focus-visible {
    outline: 2px solid var(--orrery-accent);
    outline-offset: -2px;
  }
  a {
    color: var(--orrery-accent);
  }
  button,
  .button {
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 6px;
    min-height: 28px;
    padding: 0 10px;
    border: 1px solid transparent;
    border-radius: var(--orrery-radius);
    background: none;
    color: inherit;
    font: inherit;
    font-weight: 500;
    text-decoration: none;
    white-space: nowrap;
    cursor: pointer;
  }
  :where(button:enabled, .button):hover {
    background: var(--orrery-hover);
  }
  button:disabled {
    opacity: 0.4;
    cursor: default;
  }
  .outlined {
    border-color: var(--orrery-border);
  }
  .primary,
  .primary:hover {
    background: var(--orrery-accent);
    color: var(--orrery-on-accent);
    font-weight: 600;
    outline-offset: 2px;
  }
  .primary:hover {
    filter: brightness(1.1);
  }
  .icon-button {
    width: 28px;
    padding: 0;
    color: var(--orrery-muted);
  }
  .icon-button:enabled:hover {
    color: var(--orrery-text);
  }
  button[aria-pressed='true'] {
    background: var(--orrery-selected);
    color: var(--orrery-accent);
  }
  .icon {
    display: inline-flex;
    flex: none;
  }
  .icon svg {
    width: var(--icon-size, 16px);
    height: var(--icon-size, 16px);
    stroke-width: 1.8;
  }
  input:where(:not([type='checkbox'], [type='radio'])),
  textarea,
  select {
    min-width: 0;
    min-height: 28px;
    padding: 3px 9px;
    border: 1px solid var(--orrery-border);
    border-radius: var(--orrery-radius);
    background: var(--orrery-background);
    color: var(--orrery-text);
    font: inherit;
  }
  /* Safari on a phone zooms in when a field with smaller text than this gets the focus. */
  @supports (-webkit-touch-callout: none) {
    input,
    textarea {
      font-size: 16px !important;
    }
  }
  ::placeholder {
    color: var(--orrery-muted);
  }
  code,
  pre {
    font-family: var(--orrery-font-mono);
  }
  kbd {
    padding: 1px 6px;
    border: 1px solid var(--orrery-border);
    border-radius: 4px;
    color: var(--orrery-muted);
    font: 11px/1.5 var(--orrery-font);
    white-space: nowrap;
  }
  .muted {
    color: var(--orrery-muted);
  }
  .truncate {
    min-width: 0;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .visually-hidden {
    position: absolute;
    width: 1px;
    height: 1px;
    margin: 0;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }
  @media (prefers-reduced-motion: reduce) {
    *,
    *::before,
    *::after {
      animation: none !important;
      transition: none !important;
    }
  }
`;

/** An element with `controls`. A subclass's `styles` are added to those of the classes above it, and replace none. */
export class StyledElement extends LitElement {
  static override styles: CSSResultGroup = controls;

  protected static override finalizeStyles(own: CSSResultGroup = []) {
    return super.finalizeStyles([Object.getPrototypeOf(this).elementStyles, own]);
  }
}

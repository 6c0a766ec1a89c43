import { css } from 'lit';

/** The measures are those of `editor/editor-theme.ts`, so that nothing moves when the editor takes over. */
export const stillCodeStyles = css`
  :host {
    display: block;
    min-width: 0;
    overflow: hidden auto;
    background: var(--orrery-background);
    font: var(--orrery-code-size, 13px) / 1.6 var(--orrery-font-mono);
    font-variant-ligatures: none;
    text-align: left;
  }
  .sheet {
    position: relative;
    min-height: 100%;
    cursor: text;
  }
  .lines {
    display: grid;
    grid-template-columns: max-content minmax(0, 1fr);
    column-gap: 14px;
    padding: 10px 0;
  }
  .number {
    box-sizing: border-box;
    min-width: 38px;
    padding: 0 2px 0 10px;
    color: light-dark(#6f7382, #7f869c);
    text-align: right;
    user-select: none;
  }
  .line {
    padding: 0 16px 0 calc(4px + var(--indent));
    text-indent: calc(-1 * var(--indent));
    white-space: break-spaces;
    word-break: break-word;
    overflow-wrap: anywhere;
    tab-size: 2;
  }
  :host(:not([wrap])) {
    overflow: auto;
    scrollbar-width: thin;
  }
  :host(:not([wrap])) .sheet {
    width: max-content;
    min-width: 100%;
  }
  .folded {
    box-sizing: border-box;
  }
  .marked {
    background: color-mix(in srgb, var(--orrery-accent) 11%, transparent);
    box-shadow: inset 2px 0 var(--orrery-accent);
  }
  .selection > *,
  textarea {
    position: absolute;
    pointer-events: none;
  }
  .selection > * {
    background: color-mix(in srgb, var(--orrery-info) 20%, transparent);
  }
  .selection > .caret {
    margin-left: -0.6px;
    border-left: 2px solid var(--orrery-accent);
  }
  /* Safari on a phone zooms in when a field with smaller text than this gets the focus. */
  textarea {
    top: 0;
    width: 1px;
    height: 20px;
    padding: 0;
    border: 0;
    overflow: hidden;
    font-size: 16px;
    opacity: 0;
  }
  @supports (-webkit-touch-callout: none) {
    .line {
      font-size: 16px;
    }
  }
  p {
    margin: 20px;
    color: var(--orrery-muted);
    font-family: var(--orrery-font);
    text-align: center;
  }
`;

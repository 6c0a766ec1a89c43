import { css } from 'lit';

/** A pane is a `section` with a `.bar` on top. A `.message` is shown in place of content that is missing. */
export const paneStyles = css`
  :host,
  section {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
  }
  .bar {
    display: flex;
    flex: none;
    align-items: center;
    gap: 2px;
    height: calc(var(--orrery-bar-height) + 1px);
    padding: 0 6px;
    border-bottom: 1px solid var(--orrery-border);
    background: var(--orrery-surface);
  }
  .grow {
    min-height: 0;
  }
  .message {
    display: flex;
    flex: 1;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    gap: 12px;
    padding: 24px;
    background: var(--orrery-background);
    color: var(--orrery-muted);
    text-align: center;
    overflow-wrap: anywhere;
  }
  .message :is(h2, p) {
    max-width: 46ch;
    margin: 0;
  }
  .message h2 {
    color: var(--orrery-text);
    font-size: 16px;
  }
`;

import { css } from 'lit';

export const panesStyles = css`
  :host,
  .code,
  slot {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  }
  .code > * {
    grid-area: 1 / 1;
  }
  slot {
    z-index: 1;
  }
  orrery-code-pane[inert] {
    visibility: hidden;
  }
  .empty-toolbar {
    height: calc(var(--orrery-bar-height) + 1px);
    border-bottom: 1px solid var(--orrery-border);
    background: var(--orrery-surface);
  }
  .output {
    display: flex;
    flex-direction: column;
  }
  orrery-preview {
    flex: 1;
    container-type: inline-size;
  }
  [slot='actions'] {
    display: flex;
  }
  button.engine {
    margin-right: 4px;
    padding: 0 7px;
    font-size: 12px;
  }
  :is(button, .app-link):has(.label) {
    --icon-size: 14px;
    padding: 0 7px;
    color: var(--orrery-muted);
    font-size: 12px;
  }
  @container (width < 340px) {
    .label {
      display: none;
    }
  }
  .status {
    display: flex;
    align-items: end;
    padding: 8px;
    pointer-events: none;
  }
  .status span {
    padding: 3px 10px;
    border: 1px solid var(--orrery-border);
    border-radius: 12px;
    background: var(--orrery-raised);
    color: var(--orrery-muted);
    font-size: 12px;
  }
`;

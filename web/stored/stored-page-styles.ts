import { css } from 'lit';

export const storedPageStyles = css`
  :host {
    pointer-events: none;
  }
  iframe,
  button {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    border: 0;
    border-radius: 0;
  }
  button:enabled {
    padding: 8px;
    background: none;
    pointer-events: auto;
    -webkit-tap-highlight-color: transparent;
  }
  button:not(:has(.label)) {
    cursor: progress;
  }
  .label {
    --icon-size: 14px;
    display: flex;
    align-items: center;
    gap: 8px;
    padding: 10px 20px;
    border-radius: 99px;
    background: var(--orrery-accent);
    color: var(--orrery-on-accent);
    font-size: 14px;
    font-weight: 600;
  }
  .over {
    align-items: end;
    justify-content: var(--run-label-side, start);
  }
  .over .label {
    --icon-size: 11px;
    gap: 5px;
    padding: 3px 10px;
    border: 1px solid var(--orrery-border);
    background: var(--orrery-raised);
    color: var(--orrery-muted);
    font-size: 12px;
    font-weight: 400;
  }
  .over:hover .label {
    color: var(--orrery-text);
  }
`;

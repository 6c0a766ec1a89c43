import { css } from 'lit';

export const shareStyles = css`
  orrery-tabs {
    box-sizing: content-box;
    margin: -8px -20px 0;
    padding: 0 8px;
    border-bottom: 1px solid var(--orrery-border);
  }
  textarea {
    padding: 8px 10px;
    background: var(--orrery-surface);
    font: 12px/1.5 var(--orrery-font-mono);
    word-break: break-all;
    resize: none;
  }
  .warning {
    display: flex;
    gap: 10px;
    padding: 10px 12px;
    border-radius: 8px;
    background: var(--orrery-selected);
  }
  .warning > .icon {
    margin-top: 1px;
    color: var(--orrery-warning);
  }
  label {
    margin-top: 6px;
    font-weight: 500;
  }
  input {
    margin: 0;
  }
  .row button {
    min-height: 32px;
  }
  .primary {
    min-width: 112px;
  }
`;

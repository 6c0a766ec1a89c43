import { css } from 'lit';

/** Below this many pixels, the tree would leave too little room for the code, so it covers the code instead. */
export const ROOM_FOR_TREE = 520;

export const codePaneStyles = css`
  :host {
    display: flex;
    flex-direction: column;
    container-type: inline-size;
  }
  .toolbar {
    display: flex;
    align-items: center;
    gap: 2px;
    padding-right: 6px;
    border-bottom: 1px solid var(--orrery-border);
    background: var(--orrery-surface);
  }
  .toolbar > button {
    margin-left: 6px;
  }
  orrery-tabs,
  [part='editor'] {
    flex: 1;
  }
  .lock {
    --icon-size: 12px;
    display: flex;
    align-items: center;
    gap: 4px;
    padding: 0 6px;
    font-size: 12px;
    white-space: nowrap;
  }
  .body {
    position: relative;
    display: flex;
    flex: 1;
    min-height: 0;
  }
  orrery-files-pane {
    flex: 0 0 210px;
    border-right: 1px solid var(--orrery-border);
    background: var(--orrery-surface);
  }
  @container (width < ${ROOM_FOR_TREE}px) {
    orrery-files-pane {
      position: absolute;
      inset: 0;
      border: 0;
    }
    orrery-files-pane:not([hidden]) + [part='editor'] {
      visibility: hidden;
    }
  }
  p {
    display: flex;
    align-items: center;
    gap: 6px;
    margin: 0;
    padding: 4px 6px 4px 12px;
    border-top: 1px solid var(--orrery-border);
    background: var(--orrery-surface);
  }
  p > :first-child {
    flex: 1;
    overflow-wrap: anywhere;
  }
  [role='alert'] {
    color: var(--orrery-error);
  }
`;

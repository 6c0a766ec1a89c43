import { css } from 'lit';

export const fileTreeStyles = css`
  :host {
    position: relative;
    display: block;
    min-height: 0;
    overflow: hidden auto;
  }
  .ground {
    min-height: 100%;
    padding: 6px 6px 32px;
  }
  .row {
    display: flex;
    align-items: center;
    gap: 6px;
    height: 26px;
    padding-left: calc(var(--level) * 12px - 6px);
    border-radius: var(--orrery-radius);
    cursor: pointer;
    user-select: none;
  }
  .row:is(:hover, [data-menu]) {
    background: var(--orrery-hover);
  }
  .row[data-menu] {
    box-shadow: inset 0 0 0 1px var(--orrery-accent);
  }
  .row[aria-selected='true'] {
    background: var(--orrery-selected);
    font-weight: 500;
  }
  .row > .icon {
    --icon-size: 14px;
    color: var(--orrery-muted);
  }
  .name {
    flex: 1;
  }
  .error {
    color: var(--orrery-error);
  }
  .warning {
    color: var(--orrery-warning);
  }
  .target,
  .row.target {
    background: var(--orrery-selected);
    box-shadow: inset 0 0 0 1px var(--orrery-accent);
  }
  .actions {
    --icon-size: 13px;
    display: none;
  }
  .row:is(:hover, :focus-visible) .actions {
    display: flex;
  }
  .actions button {
    width: 24px;
    min-height: 24px;
  }
  .actions .more {
    display: none;
  }
  @media (pointer: coarse) {
    .row {
      height: 38px;
    }
    .row .actions {
      display: flex;
    }
    .actions button {
      display: none;
    }
    .actions .more {
      --icon-size: 16px;
      display: flex;
      width: 36px;
      min-height: 36px;
    }
  }
`;

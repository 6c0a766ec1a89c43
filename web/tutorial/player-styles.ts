import { css } from 'lit';

export const playerStyles = css`
  .root:has(.header) {
    grid-template-rows: auto auto minmax(0, 1fr) auto;
    container-type: size;
  }
  .header {
    display: flex;
    align-items: center;
    gap: 4px;
    background: var(--orrery-surface);
    height: 44px;
    padding: 0 8px;
    border-bottom: 1px solid var(--orrery-border);
  }
  .header .contents-button {
    flex: 0 1 auto;
    min-width: 0;
  }
  .header .home {
    padding: 0 4px;
  }
  .header .title {
    margin-right: 8px;
    font-size: 14px;
  }
  .header .unsaved {
    margin-left: auto;
    color: var(--orrery-warning);
  }
  .views {
    border-bottom: 1px solid var(--orrery-border);
    background: var(--orrery-surface);
  }
  orrery-split {
    grid-row: 3;
  }
  .reading {
    display: flex;
    flex-direction: column;
  }
  orrery-lesson-text {
    flex: 1;
    min-height: 0;
  }
`;

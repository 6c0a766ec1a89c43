import { css } from 'lit';

export const requestStyles = css`
  .sides,
  .list {
    display: flex;
    flex: 1;
    min-width: 0;
    min-height: 0;
  }
  .list {
    flex: 0 0 36%;
    border-right: var(--line);
  }
  .request {
    gap: 10px;
    width: 100%;
    padding: 0 12px;
    border: 0;
    border-bottom: var(--line);
    border-radius: 0;
    text-align: left;
  }
  .method {
    min-width: 4ch;
  }
  .detail {
    --icon-size: 14px;
    padding: 0 6px 10px 14px;
  }
  .detail:has(> .empty) {
    display: flex;
  }
  .compose .detail {
    display: flex;
    padding: 0;
  }
  .clear {
    margin-block: 1em;
  }
  .title {
    gap: 10px;
    padding-top: 3px;
    overflow-wrap: anywhere;
  }
  .route .link {
    margin-left: 8px;
  }
  .back {
    margin: 0 -6px 0 -8px;
  }
  @container (width >= 640px) {
    .back {
      display: none;
    }
    .compose .list {
      flex-basis: 25%;
    }
    .compose .request > .muted {
      display: none;
    }
    [aria-current='true'] {
      background: var(--orrery-selected);
    }
  }
  @container (width < 640px) {
    .list {
      flex: 1;
      border: 0;
    }
    .request {
      min-height: 38px;
    }
    .opened .list,
    .sides:not(.opened) .detail {
      display: none;
    }
  }
`;

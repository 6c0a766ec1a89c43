import { css } from 'lit';

export const shareStyles = css`
  :host {
    --width: 760px;
  }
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
  .caution {
    display: flex;
    gap: 10px;
    padding: 10px 12px;
    border-radius: 8px;
    background: var(--orrery-selected);
  }
  .caution > .icon {
    margin-top: 1px;
    color: var(--orrery-warning);
  }
  .caution label {
    margin-top: 6px;
    font-weight: 500;
  }
  input {
    margin: 0;
  }
  .actions button,
  .offer > * {
    min-height: 32px;
  }
  .primary {
    min-width: 112px;
  }
  .caution button {
    background: var(--orrery-raised);
  }
  .caution div > div:not(.offer) {
    margin-top: 8px;
  }
  .offer .grow {
    flex-basis: 220px;
    min-height: 0;
  }
  .caution:has(.offer) {
    align-items: center;
  }
  .offer + p {
    margin-top: -6px;
  }
  /* The buttons stay in view while the rest of a long tab scrolls. */
  .sheet {
    padding-bottom: 0;
    scroll-padding-bottom: 72px;
  }
  .actions {
    position: sticky;
    bottom: 0;
    z-index: 1;
    margin: 0 -20px;
    padding: 12px 20px;
    border-top: 1px solid var(--orrery-border);
    background: var(--orrery-raised);
  }
  @media (max-width: 520px) {
    .actions {
      flex-wrap: wrap;
      justify-content: end;
    }
    .actions .grow {
      flex-basis: 100%;
    }
  }
  orrery-playground {
    isolation: isolate;
  }
  summary {
    width: fit-content;
    font-weight: 500;
    cursor: pointer;
    outline-offset: 2px;
  }
  details > :not(summary) {
    margin-top: 8px;
  }
  .options {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(max(130px, 30%), 1fr));
    gap: 10px 12px;
  }
  .options label {
    display: grid;
    gap: 3px;
    color: var(--orrery-muted);
    font-size: 12px;
  }
  .options :is(select, input:not([type='checkbox'])) {
    width: 100%;
    height: 30px;
    font-size: 13px;
  }
  .options :invalid {
    border-color: var(--orrery-error);
    outline-color: var(--orrery-error);
  }
  .options .flag {
    display: flex;
    grid-column: span 2;
    align-items: center;
    align-self: end;
    gap: 8px;
    min-height: 30px;
    color: inherit;
    font-size: inherit;
  }
  .weights ul {
    position: relative;
    max-height: 182px;
    overflow: auto;
  }
  .weights label {
    min-height: 28px;
    padding: 0 4px;
  }
  .weights label:has(input:not(:checked)) .truncate {
    color: var(--orrery-muted);
    text-decoration: line-through;
  }
  .bar {
    flex: 0 0 15%;
    height: 6px;
    border-radius: 3px;
    background: linear-gradient(90deg, var(--orrery-accent) var(--share), var(--orrery-border) var(--share));
  }
  .amount {
    min-width: 7ch;
    font-variant-numeric: tabular-nums;
    text-align: right;
  }
`;

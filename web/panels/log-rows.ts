import { css, html } from 'lit';
import type { LogEntry, Side } from '../../protocol/reports.ts';
import { renderValue, valueStyles } from './value.ts';

export const sideTag = (side: Side) => html`<span class="tag side" data-side=${side}>${side}</span>`;

export const logText = ({ level, values }: LogEntry) =>
  html`<div class="grow" data-level=${level}>
    <span class="visually-hidden">${level}:</span>${values.map((value) => html`${renderValue(value, true)} `)}
  </div>`;

export const rowStyles = [
  valueStyles,
  css`
    .row {
      position: relative;
      align-items: baseline;
      gap: 10px;
      padding: 3px 12px 3px 10px;
      border-bottom: var(--line);
      font: 12px/1.6 var(--orrery-font-mono);
    }
    .side {
      width: 60px;
      color: var(--orrery-info);
    }
    [data-side='server'] {
      color: var(--orrery-accent);
    }
    [data-level='debug'] {
      color: var(--orrery-muted);
    }
    [data-level='warn'] {
      color: var(--orrery-warning);
    }
    [data-level='error'] {
      color: var(--orrery-error);
    }
    .row:has(> [data-level='warn']) {
      background: light-dark(#fffbee, #f0cb6b10);
      box-shadow: inset 2px 0 var(--orrery-warning);
    }
    .row:has(> [data-level='error']) {
      background: light-dark(#fff8f7, #ff8d8d10);
      box-shadow: inset 2px 0 var(--orrery-error);
    }
    @container (width < 640px) {
      .row:has(.source) {
        flex-wrap: wrap;
        gap: 2px 10px;
        padding-block: 6px;
      }
      .row:has(.source) > .grow {
        flex-basis: 100%;
        order: 1;
      }
    }
  `,
];

import { css, html, type TemplateResult } from 'lit';
import { controls } from '../ui/controls.ts';
import { helperStyles } from '../ui/helpers.ts';
import { icon } from '../ui/icon.ts';
import { messageStyles, renderMessage } from '../ui/message.ts';

/** An icon and a message, shown in place of content that is missing. */
export const empty = (svg: string, text: string | TemplateResult) =>
  html`<div class="empty">
    ${icon(svg)}
    <p>${text}</p>
  </div>`;

export const failure = (message: string) => html`<p class="failure" role="alert">${renderMessage(message)}</p>`;

export const statusCode = (status: number) =>
  html`<span class="status ${status >= 400 ? 'bad' : status >= 300 ? 'note' : 'good'}">${status}</span>`;

export const panelStyles = [
  controls,
  helperStyles,
  messageStyles,
  css`
    :host {
      display: flex;
      flex: 1;
      flex-direction: column;
      min-width: 0;
      min-height: 0;
      container-type: inline-size;
      --line: 1px solid color-mix(in srgb, var(--orrery-border) 60%, transparent);
    }
    .tools {
      display: flex;
      flex: none;
      flex-wrap: wrap;
      align-items: center;
      gap: 4px 8px;
      min-height: 37px;
      padding: 4px 6px 4px 10px;
      border-bottom: var(--line);
      font-size: 12px;
      --icon-size: 14px;
    }
    .tools input[type='search'] {
      width: 70px;
      flex: 100 1 70px;
      max-width: 220px;
      min-height: 26px;
    }
    .scroll {
      flex: 1;
      min-width: 0;
      min-height: 0;
      overflow: auto;
    }
    /* With its direction reversed, a list stays scrolled to its end until the reader scrolls away. */
    .tail {
      display: flex;
      flex-direction: column-reverse;
    }
    .tail > * {
      flex: 1 0 auto;
    }
    pre {
      font-size: 12px;
    }
    .boxed {
      padding: 6px 10px;
      border-radius: var(--orrery-radius);
      background: var(--orrery-surface);
      white-space: pre-wrap;
      overflow-wrap: anywhere;
    }
    .mono,
    .link,
    .status {
      font: 12px/1.6 var(--orrery-font-mono);
    }
    label {
      display: flex;
      align-items: center;
      gap: 4px;
    }
    .link,
    .link:hover {
      display: inline;
      flex: 0 1 auto;
      min-height: 0;
      padding: 0;
      border: 0;
      border-radius: 2px;
      background: none;
      color: var(--orrery-accent);
      text-align: left;
      white-space: normal;
      overflow-wrap: anywhere;
      outline-offset: 1px;
    }
    .link:hover {
      text-decoration: underline;
    }
    .source:not(:hover) {
      color: var(--orrery-muted);
      text-decoration: underline dotted;
      text-underline-offset: 3px;
    }
    .note {
      color: var(--orrery-info);
    }
    .tag {
      display: inline-block;
      flex: none;
      padding: 0 7px;
      border-radius: 9px;
      background: color-mix(in srgb, currentColor 10%, transparent);
      font: 500 11px/18px var(--orrery-font);
      text-align: center;
      white-space: nowrap;
    }
    .empty {
      --icon-size: 22px;
      display: flex;
      flex: 1;
      flex-direction: column;
      align-items: center;
      justify-content: safe center;
      gap: 8px;
      min-height: 0;
      padding: 12px 24px;
      overflow: hidden;
      color: var(--orrery-muted);
      text-align: center;
    }
    .empty .engine {
      color: var(--orrery-text);
    }
    .empty p {
      max-width: 60ch;
    }
    .remedies {
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      gap: 4px 12px;
      font-size: 12px;
    }
    .remedies .outlined {
      flex: 0 1 auto;
      white-space: normal;
    }
    .failure {
      margin: 12px;
      color: var(--orrery-error);
    }
    table {
      width: 100%;
      border-spacing: 0;
      font-size: 12px;
    }
    th,
    td {
      padding: 4px 12px;
      border-bottom: var(--line);
      text-align: left;
      vertical-align: baseline;
    }
    thead th {
      position: sticky;
      top: 0;
      z-index: 1;
      background: var(--orrery-background);
      color: var(--orrery-muted);
      font-weight: 500;
      white-space: nowrap;
    }
    .number {
      font-variant-numeric: tabular-nums;
      text-align: right;
      white-space: nowrap;
    }
    @container (width < 640px) {
      .wide {
        display: none;
      }
      th,
      td {
        padding: 7px 8px;
      }
    }
  `,
];

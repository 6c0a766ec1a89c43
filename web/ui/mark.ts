import { html } from 'lit';

/** Orrery's mark: a sun, and two planets on their arms. */
export const mark = (size = 24) =>
  html`<svg width=${size} height=${size} viewBox="0 0 32 32" fill="none" aria-hidden="true" style="flex: none">
    <g stroke="var(--orrery-muted)" stroke-width="1.4" stroke-linecap="round">
      <path d="M28.9 12A13.5 13.5 0 1 1 20 3.1" />
      <path d="M8 16a8 8 0 1 1 8 8" />
    </g>
    <circle cx="16" cy="16" r="4.4" fill="#f0a830" />
    <circle cx="25.5" cy="6.5" r="2.9" fill="var(--orrery-info)" />
    <circle cx="10.3" cy="21.7" r="2.1" fill="var(--orrery-text)" />
  </svg>`;

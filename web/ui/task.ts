import { html, nothing } from 'lit';
import type { Task } from '../../protocol/reports.ts';

export const renderTask = ({ label, done, total }: Task) =>
  html`<progress aria-label=${label} max=${total || nothing} value=${total ? (done ?? 0) : nothing}></progress>
    <span class="truncate">${label}</span>`;

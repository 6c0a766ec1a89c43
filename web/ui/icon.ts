import { html, nothing } from 'lit';
import { unsafeHTML } from 'lit/directives/unsafe-html.js';

/** `svg` is inserted as HTML, so it must be an export of `lucide-static`, and never a user's text. */
export const icon = (svg: string) => html`<span class="icon" aria-hidden="true">${unsafeHTML(svg)}</span>`;

export const iconButton = (
  label: string,
  svg: string,
  onClick: (event: MouseEvent) => unknown,
  { disabled = false, pressed }: { disabled?: boolean; pressed?: boolean } = {},
) =>
  html`<button
    type="button"
    class="icon-button"
    aria-label=${label}
    title=${label}
    aria-pressed=${pressed ?? nothing}
    ?disabled=${disabled}
    @click=${onClick}
  >
    ${icon(svg)}
  </button>`;

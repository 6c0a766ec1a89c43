import { css, html, nothing } from 'lit';

/** A heading with names and values below it, or nothing if there are none. */
export const pairs = (heading: string, list: [name: string, value: unknown][]) =>
  list.length
    ? html`<h2>${heading}</h2>
        <dl class="mono">
          ${list.map(
            ([name, value]) =>
              html`<dt>${name}</dt>
                <dd>${value}</dd>`,
          )}
        </dl>`
    : nothing;

export const detailStyles = css`
  h2 {
    margin: 12px 0 4px;
    color: var(--orrery-muted);
    font-size: 11px;
    font-weight: 600;
    letter-spacing: 0.04em;
    text-transform: uppercase;
  }
  dl {
    display: grid;
    grid-template-columns: min(150px, 35%) 1fr;
    gap: 0 12px;
    overflow-wrap: anywhere;
  }
  dt {
    color: var(--orrery-muted);
  }
  dd {
    min-width: 0;
  }
`;

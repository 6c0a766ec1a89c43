// What the app's parts and the panels share beyond `controls`. An embed's first download does without it.
import { css, html, nothing, type CSSResultGroup } from 'lit';
import { StyledElement } from './controls.ts';

/** Buttons of which one is pressed. */
export const choices = <Choice extends string>(
  label: string,
  options: Record<Choice, string>,
  chosen: Choice | undefined,
  choose: (choice: Choice) => unknown,
  titles?: Record<Choice, string>,
) =>
  html`<div class="choices" role="group" aria-label=${label}>
    ${(Object.keys(options) as Choice[]).map(
      (choice) =>
        html`<button
          type="button"
          title=${titles?.[choice] ?? nothing}
          aria-pressed=${choice === chosen}
          @click=${() => choose(choice)}
        >
          ${options[choice]}
        </button>`,
    )}
  </div>`;

export const helperStyles = css`
  p,
  pre,
  dl,
  dd,
  ol,
  ul {
    margin: 0;
  }
  ol,
  ul {
    padding: 0;
    list-style: none;
  }
  .row {
    display: flex;
    align-items: center;
    gap: 8px;
  }
  .wrap {
    flex-wrap: wrap;
  }
  .grow {
    flex: 1;
    min-width: 0;
  }
  .small {
    font-size: 12px;
  }
  .good {
    color: var(--orrery-success);
  }
  .warning {
    color: var(--orrery-warning);
  }
  .bad,
  .error {
    color: var(--orrery-error);
  }
  .choices {
    display: flex;
    flex: none;
    padding: 1px;
    border: 1px solid var(--orrery-border);
    border-radius: 8px;
  }
  .choices button {
    min-height: 24px;
    padding: 0 8px;
    font-size: 12px;
  }
  .choices [aria-pressed='false'] {
    color: var(--orrery-muted);
  }
`;

export class AppElement extends StyledElement {
  static override styles: CSSResultGroup = helperStyles;
}

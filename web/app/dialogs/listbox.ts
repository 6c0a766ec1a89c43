// A list of options below a field that narrows it. The focus stays in the field while arrow keys move through the list.
import { css, html } from 'lit';

export const renderOption = (id: string, isActive: boolean, choose: () => unknown, content: unknown) =>
  html`<li id=${id} class="row" role="option" aria-selected=${isActive} @click=${choose}>${content}</li>`;

/** Returns the index of the option that an arrow key moves to or that Enter takes, or nothing for any other key. */
export function optionForKey(event: KeyboardEvent, active: number, count: number): number | undefined {
  const step = { ArrowDown: 1, ArrowUp: -1, Enter: 0 }[event.key];
  if (step === undefined || !count || event.isComposing) return;
  event.preventDefault();
  return (active + step + count) % count;
}

export const listboxStyles = css`
  .sheet {
    gap: 10px;
  }
  [role='combobox'] {
    min-height: 36px;
    font-size: 14px;
  }
  ul {
    max-height: 50dvh;
    overflow: auto;
  }
  li {
    height: 30px;
    padding: 0 10px;
    border-radius: var(--orrery-radius);
    white-space: nowrap;
    cursor: pointer;
  }
  li:hover {
    background: var(--orrery-hover);
  }
  li[aria-selected='true'] {
    background: var(--orrery-selected);
  }
`;

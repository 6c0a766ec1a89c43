// The controls for an embed's attributes, which docs/reference/embedding.md describes.
import { html } from 'lit';
import { CHOICES, DEFAULT_HEIGHT } from '../../../../project/embed/options.ts';
import type { EmbedOptions } from '../../../../project/embed/snippets.ts';
import { isSitePath, type Project } from '../../../../project/project.ts';

const WORDS: Record<(typeof CHOICES)[keyof typeof CHOICES][number], string> = {
  split: 'Side by side',
  stacked: 'Stacked',
  preview: 'Preview only',
  code: 'Code only',
  auto: 'Automatic',
  light: 'Light',
  dark: 'Dark',
  lazy: 'When in view',
  click: 'On a click',
  eager: 'At once',
  demand: 'When touched',
};

type Name = keyof EmbedOptions;

export function embedFields(
  { files, open, path = '/', strict }: Project,
  options: EmbedOptions,
  set: (name: Name, value: string) => void,
) {
  const select = (label: string, name: Name, choices: [value: string, text: string][]) =>
    html`<label>
      ${label}
      <select @change=${({ target }: Event) => set(name, (target as HTMLSelectElement).value)}>
        ${choices.map(([value, text]) => html`<option value=${value} ?selected=${value === options[name]}>${text}</option>`)}
      </select>
    </label>`;
  const choice = (label: string, name: keyof typeof CHOICES) =>
    select(
      label,
      name,
      CHOICES[name].map((value) => [value, WORDS[value]]),
    );

  /** While a field holds something unusable, it is marked, and the option has its default. */
  const field = (label: string, name: Name, placeholder: string, faultOf?: (value: string) => string | false) => {
    const onInput = ({ target }: Event) => {
      const input = target as HTMLInputElement;
      const value = input.value.trim();
      const fault = (value && faultOf?.(value)) || '';
      input.setCustomValidity(fault);
      set(name, fault ? '' : value);
    };
    return html`<label>
      ${label}
      <input
        value=${options[name] ?? ''}
        placeholder=${placeholder}
        spellcheck="false"
        autocapitalize="off"
        @input=${onInput}
        @change=${({ target }: Event) => (target as HTMLInputElement).reportValidity()}
      />
    </label>`;
  };
  const heightFault = (value: string) =>
    !/^[1-9]\d*(\.\d+)?(px|r?em|[dsl]?vh)?$/.test(value) && 'Give a number of pixels, or a length such as 30rem.';
  const pathFault = (value: string) => !isSitePath(value) && 'A page starts with one slash, as in /about.';
  const texts = Object.keys(files).filter((file) => typeof files[file] === 'string' && file !== open);

  return html`<div class="options">
      ${choice('Layout', 'layout')} ${choice('Theme', 'theme')} ${choice('Starts', 'loading')}
      ${field('Height', 'height', DEFAULT_HEIGHT, heightFault)}
      ${select('Open file', 'open', [['', open ?? 'The home page'], ...texts.sort().map((file): [string, string] => [file, file])])}
      ${field('Page', 'path', path, pathFault)}
    </div>
    <details>
      <summary>More options</summary>
      <div class="options">
        ${field('Highlighted lines', 'highlight', '2-4,7')}
        ${field('Hidden files', 'hidden-files', 'package.json, public')}
        ${field('Read-only files', 'readonly-files', '* for all')}
        ${field('Name for screen readers', 'label', 'Astro playground')}
        <label class="flag">
          <input
            type="checkbox"
            ?checked=${strict || !!options.strict}
            ?disabled=${strict}
            @change=${({ target }: Event) => set('strict', (target as HTMLInputElement).checked ? 'strict' : '')}
          />
          Strict: no support for older Astro
        </label>
      </div>
    </details>`;
}

// Draws text that has a terminal's colour codes. It is loaded only when such text is logged.
import Anser from 'anser';
import { html } from 'lit';
import { styleMap } from 'lit/directives/style-map.js';
import { withoutEscapes } from '../../project/wording.ts';

/** A terminal's own colours would not be readable in both themes. Black, white and any other are left as plain text. */
const COLORS: Record<string, string> = {
  red: 'var(--orrery-error)',
  green: 'var(--orrery-success)',
  yellow: 'var(--orrery-warning)',
  blue: 'var(--orrery-info)',
  magenta: 'light-dark(#93279b, #e7a1f0)',
  cyan: 'light-dark(#0b6a75, #6fd6e3)',
};

const colorOf = (name: string | null): string | undefined => COLORS[name?.replace(/^ansi-(bright-)?/, '') ?? ''];

function styleOf({ fg, bg, decorations }: Anser.AnserJsonEntry) {
  const isFaint = decorations.includes('dim') || fg === 'ansi-bright-black';
  return {
    color: colorOf(bg) ?? colorOf(fg) ?? (isFaint ? 'var(--orrery-muted)' : undefined),
    background: bg ? 'color-mix(in srgb, currentColor 12%, transparent)' : undefined,
    fontWeight: decorations.includes('bold') ? 700 : undefined,
    fontStyle: decorations.includes('italic') ? 'italic' : undefined,
    textDecoration: decorations.includes('underline') ? 'underline' : undefined,
  };
}

export const renderColored = (text: string) =>
  Anser.ansiToJson(text, { use_classes: true, remove_empty: true }).map(
    (part) => html`<span style=${styleMap(styleOf(part))}>${withoutEscapes(part.content)}</span>`,
  );

import { html } from 'lit';
import { Braces, CodeXml, Component, File, FileCode, Hash, Image, KeyRound, Text } from 'lucide-static';
import { icon } from './icon.ts';

const kinds: [name: RegExp, svg: string, colour: string][] = [
  [/\.(astro|html?)$/i, CodeXml, 'accent'],
  [/\.([jt]sx|vue|svelte)$/i, Component, 'success'],
  [/\.[cm]?[jt]s$/i, FileCode, 'info'],
  [/\.(s?css|sass|less)$/i, Hash, 'error'],
  [/\.(mdx?|markdown|txt)$/i, Text, 'muted'],
  [/\.(jsonc?|ya?ml|toml)$/i, Braces, 'warning'],
  [/\.(png|jpe?g|gif|webp|avif|svg|ico)$/i, Image, 'success'],
  [/(^|\/)\.env/, KeyRound, 'warning'],
];

export function fileIcon(path: string) {
  const [, svg = File, colour = 'muted'] = kinds.find(([name]) => name.test(path)) ?? [];
  return html`<span class="icon" style="color: var(--orrery-${colour}); --icon-size: 14px">${icon(svg)}</span>`;
}

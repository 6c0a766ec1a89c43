/** For each of our properties, those of Starlight, VitePress and Docusaurus that a fitted embed falls back on. */
const SITE_PROPERTIES = Object.entries({
  accent: 'sl-color-text-accent vp-c-brand-1 ifm-color-primary',
  'on-accent': 'sl-color-text-invert vp-c-bg',
  background: 'sl-color-bg vp-c-bg ifm-background-surface-color',
  surface: 'sl-color-bg-nav vp-c-bg-alt ifm-color-emphasis-100',
  raised: 'sl-color-bg-nav vp-c-bg-elv ifm-background-surface-color',
  selected: 'sl-color-accent-low vp-c-brand-soft',
  border: 'sl-color-gray-5 vp-c-divider ifm-color-emphasis-300',
  text: 'sl-color-gray-1 vp-c-text-1',
  muted: 'sl-color-gray-2 vp-c-text-2',
  font: '__sl-font vp-font-family-base ifm-font-family-base',
  'font-mono': '__sl-font-mono vp-font-family-mono ifm-font-family-monospace',
});

const firstOf = ([name, ...others]: string[]): string => `var(--${name}${others.length ? `,${firstOf(others)}` : ''})`;

/** What an element looks like before its interface has loaded. The defaults are those of `ui/theme.ts`. */
export const shellStyles = /* css */ `
:host { display: block }
:host([hidden]) { display: none !important }
:host([fit]) { --run-label-side: end; ${SITE_PROPERTIES.map(([name, site]) => `--site-${name}:${firstOf([`orrery-${name}`, ...site.split(' ')])};`).join('')} }
:host([fit]:not([theme=light], [theme=dark])) .frame { ${SITE_PROPERTIES.map(([name]) => `--orrery-${name}:var(--site-${name});`).join('')} }
.frame:popover-open { position: fixed; inset: 0; border: 0; border-radius: 0 }
.frame {
  all: initial;
  position: relative;
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  box-sizing: border-box;
  height: 100%;
  contain: strict;
  direction: ltr;
  visibility: inherit;
  border: 1px solid var(--orrery-border, light-dark(#e4e0d7, #272c3d));
  border-radius: calc(var(--orrery-radius, 6px) * 1.5);
  background: var(--orrery-background, light-dark(#fff, #12151f));
  color: var(--orrery-text, light-dark(#1e2230, #e4e6ee));
  font: 13px/1.45 var(--orrery-font, system-ui, sans-serif);
}
.placeholder { overflow: auto; outline-offset: -2px }
::slotted(pre) {
  all: unset !important;
  display: block !important;
  padding: 12px 16px !important;
  font: 13px/1.6 var(--orrery-font-mono, ui-monospace, Menlo, Consolas, monospace) !important;
  white-space: pre !important;
}
::slotted([data-file])::before { content: attr(data-file); display: block; margin-bottom: 6px; font-weight: 700 }
::slotted([data-hidden]) { display: none !important }
button, p { position: absolute; margin: 0; font: inherit }
button {
  inset: auto auto 20px 50%;
  translate: -50%;
  padding: 10px 20px;
  border: 0;
  border-radius: 99px;
  background: var(--orrery-accent, light-dark(#8f5200, #f2b654));
  color: var(--orrery-on-accent, light-dark(#fff, #1c1403));
  box-shadow: 0 2px 12px #0004;
  font-size: 14px;
  font-weight: 600;
  outline-offset: 2px;
  cursor: pointer;
}
p { inset: auto 0 0; padding: 8px 16px; background: inherit; color: var(--orrery-error, light-dark(#b9202b, #ff8d8d)) }
`;

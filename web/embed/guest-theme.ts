import { css, html, unsafeCSS } from 'lit';
import { CircleAlert } from 'lucide-static';
import { icon } from '../ui/icon.ts';
import { theme } from '../ui/theme.ts';

const TOKEN = /--orrery-([\w-]+):([^;]+);/g;

/**
 * Puts the design tokens on `.root`, as defaults that the embedding page can override. A custom property cannot refer
 * to its own inherited value, so `:host` first copies that value under another name.
 */
export const guestTheme = css`
  :host {
    ${unsafeCSS([...theme.cssText.matchAll(TOKEN)].map(([, name]) => `--page-${name}: var(--orrery-${name});`).join(''))}
    display: block;
  }
  ${unsafeCSS(theme.cssText.replace(':host', '.root').replace(TOKEN, '--orrery-$1: var(--page-$1,$2);'))}
  .root {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    height: 100%;
    background: var(--orrery-background);
  }
`;

export const noticeStyles = css`
  .notice {
    --icon-size: 22px;
    display: grid;
    place-content: safe center;
    justify-items: center;
    gap: 10px;
    padding: 20px;
    overflow: auto;
    background: var(--orrery-background);
    text-align: center;
    overflow-wrap: anywhere;
  }
  .notice p {
    max-width: 52ch;
    margin: 0;
  }
  .notice > .icon {
    color: var(--orrery-error);
  }
`;

export const failureNotice = (message: string, retry?: () => unknown) =>
  html`<div class="notice" role="alert">
    ${icon(CircleAlert)}
    <p>${message}</p>
    ${retry && html`<button class="outlined" @click=${retry}>Try again</button>`}
  </div>`;

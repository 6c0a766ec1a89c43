import { css, html, render } from 'lit';
import { messageParts, type MessagePart } from './message-parts.ts';

function renderPart(part: MessagePart) {
  if (part.kind === 'link')
    return html`<a href=${part.url} title=${part.url} target="_blank" rel="noopener noreferrer">${part.text}</a>`;
  return part.kind === 'text' ? part.text : html`<code class=${part.kind}>${part.text}</code>`;
}

/** Shows an error's message or hint, with code as code and links as links. It needs `messageStyles`. */
export const renderMessage = (message: string) =>
  html`<span class="rich">${messageParts(String(message).replace(/(?<=\n\n)\t/g, '')).map(renderPart)}</span>`;

/** Draws a message in an element that no template of ours owns. Its shadow root brings the styles along. */
export function drawMessage(message: string, element: HTMLElement): void {
  const root = element.attachShadow({ mode: 'open' });
  root.adoptedStyleSheets = [messageStyles.styleSheet!];
  render(renderMessage(message), root);
}

export const messageStyles = css`
  .rich {
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  .rich a {
    color: var(--orrery-accent, light-dark(#1d5bb8, #85b7ff));
  }
  .rich code {
    padding: 1px 4px;
    border-radius: 4px;
    background: color-mix(in srgb, currentColor 8%, transparent);
    font: 0.92em var(--orrery-font-mono, ui-monospace, monospace);
    box-decoration-break: clone;
  }
  .rich .block {
    display: block;
    margin: 6px 0;
    padding: 8px 10px;
    line-height: 1.55;
    tab-size: 2;
  }
`;

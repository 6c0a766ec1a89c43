// Shows a broken embed in the dev server's error overlay. The mistake travels in the page and is not thrown, because a
// content collection only logs what an edited file throws, and does not start if a file throws at first.
import fs from 'node:fs';
import type { AstroIntegration } from 'astro';
import { escapeHtml } from '../protocol/text.ts';
import type { Place } from '../headless/outcome.ts';
import { readLoosely } from '../headless/text.ts';
import { element, type ElementNode } from '../markdown-plugin/embed-nodes.ts';
import { answerBelow } from './dev-requests.ts';

const SCRIPT_NAME = 'overlay.js';

/** It is an element, so that it also acts on a page that a client-side router brings in. */
const SCRIPT = `const Overlay = await customElements.whenDefined('vite-error-overlay');
customElements.define('orrery-fault', class extends HTMLElement {
  connectedCallback() {
    if (!document.querySelector('vite-error-overlay')) document.body.append(new Overlay(JSON.parse(this.dataset.error)));
  }
});`;

function excerpt({ file, line }: Place): string | undefined {
  if (!fs.existsSync(file)) return;
  const lines = readLoosely(file).split(/\r?\n/);
  const spans = lines.map(
    (text, index) => `<span class="line${index + 1 === line ? ' error-line' : ''}">${escapeHtml(text)}</span>`,
  );
  return `<pre><code>${spans.join('\n')}</code></pre>`;
}

export function faultNodes(message: string, place: Place, ownPath: string): ElementNode[] {
  // Astro's overlay takes the message, the hint and the code as HTML.
  const error = {
    name: 'Orrery',
    title: 'This example is broken',
    message: escapeHtml(message),
    hint: 'If its code is meant to fail, give the example the option <code>storePages=false</code>.',
    loc: place,
    highlightedCode: excerpt(place),
    stack: `${message}\n    at ${place.file}:${place.line ?? 1}`,
  };
  return [
    element('orrery-fault', { 'data-error': JSON.stringify(error) }),
    element('script', { type: 'module', src: ownPath + SCRIPT_NAME }),
  ];
}

export const overlay = (ownPath: string): AstroIntegration => ({
  name: 'orrery-playground/overlay',
  hooks: {
    'astro:server:setup': ({ server }) =>
      answerBelow(server, ownPath, async (name, _request, response) => {
        if (name === SCRIPT_NAME) response.writeHead(200, { 'Content-Type': 'text/javascript' }).end(SCRIPT);
      }),
  },
});

import { html, render } from 'lit';

const STYLE = `
details { position: fixed; right: 6px; bottom: 6px; z-index: 1; max-width: min(340px, 90vw); padding: 2px 9px; border-radius: 11px;
  color-scheme: light dark; font: 11px/18px system-ui, sans-serif; color: light-dark(#484f63, #c3c8d9); background: light-dark(#eef0f6, #262a3a); }
summary { cursor: pointer; list-style: none; text-align: right; }
p { margin: 4px 0; font-size: 12px; }`;

export function showReducedNote(): void {
  render(
    html`<details data-orrery>
      <summary>No service worker: reduced preview</summary>
      <p>
        This browser blocks service workers here. Pages, forms, scripts and requests still work. Unavailable: streamed
        pages show only once complete, nested frames cannot reach the project, storage is not kept, and nothing works
        offline.
      </p>
    </details>`,
    document.body.appendChild(document.createElement('div')),
  );
  document.head.append(Object.assign(document.createElement('style'), { textContent: STYLE }));
}

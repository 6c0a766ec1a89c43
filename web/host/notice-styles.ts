import { css } from 'lit';

export const noticeStyles = css`
  :host {
    color-scheme: light dark;
    --ink: light-dark(#1c2030, #e6e8f0);
    --muted: light-dark(#555c72, #a6adc3);
    --tone: light-dark(#b3261e, #ff9b93);
    --surface: light-dark(#fff, #1b1e2b);
    --sunken: light-dark(#f4f5f9, #12141d);
    --line: light-dark(#d5d8e4, #383d52);
    font:
      14px/1.5 system-ui,
      sans-serif;
    color: var(--ink);
  }
  .layer {
    position: fixed;
    inset: auto 0 0;
    z-index: 1;
    display: flex;
    justify-content: center;
    padding: 12px;
    pointer-events: none;
  }
  .layer.blocking {
    top: 0;
    align-items: start;
    padding-top: min(8vh, 48px);
    pointer-events: auto;
    background: color-mix(in srgb, var(--sunken) 88%, transparent);
  }
  section {
    position: relative;
    box-sizing: border-box;
    width: min(100%, 720px);
    max-height: 100%;
    overflow: auto;
    padding: 14px 16px;
    pointer-events: auto;
    background: var(--surface);
    border: 1px solid var(--line);
    border-left: 4px solid var(--tone);
    border-radius: 8px;
    box-shadow: 0 6px 24px #0003;
  }
  .layer:not(.blocking) section {
    max-height: clamp(40vh, 240px, 100vh - 24px);
  }
  section.warning {
    --tone: light-dark(#8a5a00, #f0c060);
  }
  h1 {
    margin: 0 32px 4px 0;
    font-size: 13px;
    color: var(--tone);
  }
  p {
    margin: 0;
    overflow-wrap: anywhere;
  }
  .hint {
    margin-top: 8px;
  }
  pre {
    margin: 8px 0 0;
    padding: 10px 12px;
    overflow: auto;
    border-radius: 6px;
    background: var(--sunken);
    tab-size: 2;
  }
  .faulty {
    color: var(--tone);
  }
  pre,
  .place {
    font:
      12.5px/1.55 ui-monospace,
      monospace;
  }
  button {
    font: inherit;
    color: inherit;
    cursor: pointer;
  }
  .place {
    display: block;
    margin-top: 8px;
    padding: 2px 0;
    border: 0;
    background: none;
    text-align: left;
    text-decoration: underline;
    overflow-wrap: anywhere;
  }
  .action {
    margin: 12px 8px 2px 0;
    overflow-wrap: anywhere;
    padding: 5px 14px;
    border: 0;
    border-radius: 6px;
    background: var(--ink);
    color: var(--surface);
    font-weight: 600;
  }
  /* The mark comes late, so that an error which the very next key mends is never seen. */
  .mark {
    position: fixed;
    right: 10px;
    bottom: 10px;
    z-index: 1;
    display: flex;
    align-items: center;
    gap: 7px;
    max-width: calc(100% - 20px);
    padding: 4px 11px;
    border: 1px solid var(--line);
    border-radius: 14px;
    background: var(--surface);
    color: var(--muted);
    font-size: 12px;
    animation: appear 0.15s 0.15s backwards;
  }
  .mark::before {
    content: '';
    flex: none;
    width: 7px;
    height: 7px;
    border-radius: 50%;
    background: var(--tone);
  }
  @keyframes appear {
    from {
      opacity: 0;
    }
  }
  .close {
    position: absolute;
    top: 8px;
    right: 8px;
    width: 28px;
    height: 28px;
    border: 0;
    background: none;
    font-size: 18px;
    color: var(--muted);
  }
`;

import { css } from 'lit';

/** The design tokens. They go on the outermost element, and follow its `color-scheme`. */
export const theme = css`
  :host {
    --orrery-background: light-dark(#ffffff, #12151f);
    --orrery-surface: light-dark(#f8f6f2, #0d1018);
    --orrery-raised: light-dark(#ffffff, #1b1f2d);
    --orrery-hover: light-dark(#2b210a0f, #ffffff10);
    --orrery-selected: light-dark(#fbedd3, #2e2920);
    --orrery-border: light-dark(#e4e0d7, #2b3144);
    --orrery-text: light-dark(#1e2230, #e4e6ee);
    --orrery-muted: light-dark(#5b6070, #9ca3b8);
    --orrery-accent: light-dark(#a04e00, #f2b654);
    --orrery-on-accent: light-dark(#ffffff, #1c1403);
    --orrery-error: light-dark(#b9202b, #ff8d8d);
    --orrery-warning: light-dark(#805800, #f0cb6b);
    --orrery-success: light-dark(#166e3c, #72d69d);
    --orrery-info: light-dark(#1d5bb8, #85b7ff);
    --orrery-shadow: 0 12px 36px light-dark(#1e223026, #00000080), 0 1px 3px light-dark(#1e22301a, #00000066);
    --orrery-radius: 6px;
    --orrery-bar-height: 38px;
    --orrery-font: Inter, system-ui, sans-serif;
    --orrery-font-mono: 'JetBrains Mono', ui-monospace, Menlo, Consolas, monospace;

    color: var(--orrery-text);
    font: 13px/1.45 var(--orrery-font);
    accent-color: var(--orrery-accent);
    scrollbar-color: light-dark(#1e223033, #ffffff2b) transparent;
  }
`;

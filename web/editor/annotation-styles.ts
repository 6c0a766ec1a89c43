import { css } from 'lit';

/** For the editor and for the still code that stands in for it. A sign goes with each colour, for those who see none. */
export const annotationStyles = css`
  .line-ins,
  .text-ins {
    --annotation: var(--orrery-success);
    --sign: '+';
  }
  .line-del,
  .text-del {
    --annotation: var(--orrery-error);
    --sign: '−';
  }
  .line-mark,
  .text-mark {
    --annotation: var(--orrery-accent);
    --sign: '';
  }
  :is(.line-ins, .line-del, .line-mark):is(.line, .cm-line) {
    position: relative;
    background: color-mix(in srgb, var(--annotation) 14%, transparent) !important;
    box-shadow: inset 2px 0 var(--annotation);
  }
  :is(.line-ins, .line-del)::before {
    content: var(--sign);
    position: absolute;
    z-index: 201;
    left: -11px;
    color: var(--annotation);
    text-indent: 0;
  }
  .text-ins,
  .text-del,
  .text-mark {
    background: color-mix(in srgb, var(--annotation) 20%, transparent);
    box-shadow: 0 1.5px var(--annotation);
  }
  .text-del {
    text-decoration: line-through var(--annotation);
  }
  .folded {
    display: block;
    width: 100%;
    padding: 0 4px;
    border: 0;
    background: color-mix(in srgb, var(--orrery-muted) 10%, transparent);
    color: var(--orrery-muted);
    font: inherit;
    text-align: left;
    cursor: pointer;
  }
  .folded::before {
    content: '⋯ ' / '';
  }
  .folded:hover {
    color: var(--orrery-text);
  }
`;

import { css } from 'lit';

/** For a tall dialog with previews in it. A `.cover` hides a page that is not from the release named above it. */
export const previewStyles = css`
  dialog {
    margin-top: 4dvh;
  }
  .sheet {
    max-height: 92dvh;
  }
  orrery-preview {
    height: max(220px, 38dvh);
    overflow: hidden;
    border: 1px solid var(--orrery-border);
    border-radius: var(--orrery-radius);
  }
  .cover {
    position: absolute;
    inset: 0;
    display: grid;
    place-items: center;
    padding: 16px;
    overflow: auto;
    background: var(--orrery-background);
    color: var(--orrery-error);
    overflow-wrap: anywhere;
  }
  progress {
    flex: none;
    width: 56px;
    height: 10px;
  }
`;

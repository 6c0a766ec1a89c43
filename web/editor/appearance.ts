import { syntaxHighlighting } from '@codemirror/language';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, highlightSpecialChars, lineNumbers } from '@codemirror/view';
import { css } from 'lit';
import { editorTheme } from './editor-theme.ts';
import { highlightStyle } from './highlight-style.ts';

/**
 * CodeMirror's own scrolling also scrolls every ancestor, including an embedding page. That is allowed only when the
 * user moves the cursor. Otherwise this scrolls the editor alone.
 */
const leavePageAlone = EditorView.scrollHandler.of((view, range, { y }) => {
  if (view.hasFocus && y === 'nearest') return false;
  const { scrollDOM } = view;
  const line = view.lineBlockAt(range.head);
  const { scrollTop, clientHeight } = scrollDOM;
  if (line.top < scrollTop || line.bottom + line.height > scrollTop + clientHeight) {
    scrollDOM.scrollTop = line.top - clientHeight / 3;
  }
  const left = (range.head - line.from) * view.defaultCharacterWidth;
  scrollDOM.scrollLeft = left > scrollDOM.clientWidth * 0.8 ? left - scrollDOM.clientWidth / 2 : 0;
  return true;
});

/** What the editor, the viewer and the diff have in common. */
export const appearance: Extension = [
  editorTheme,
  syntaxHighlighting(highlightStyle),
  lineNumbers(),
  highlightSpecialChars(),
  EditorState.tabSize.of(2),
  leavePageAlone,
];

export const labelled = (label: string): Extension =>
  EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' });

/** The element fills the box that it is given, or else grows with its text. */
export const frame = css`
  :host {
    display: flex;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
    background: var(--orrery-background);
    text-align: left;
    direction: ltr;
  }
  :host([hidden]),
  [hidden] {
    display: none !important;
  }
  .code {
    display: flex;
    flex: 1 1 auto;
    flex-direction: column;
    min-height: 0;
  }
  /* Safari on a phone zooms in when a field with smaller text than this gets the focus. */
  @supports (-webkit-touch-callout: none) {
    .cm-content[contenteditable='true'] {
      font-size: 16px;
    }
  }
`;

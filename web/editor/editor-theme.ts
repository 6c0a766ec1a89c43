import { EditorView } from '@codemirror/view';

export const token = (name: string) => `var(--orrery-${name})`;
const tint = (name: string, percent: number) => `color-mix(in srgb, ${token(name)} ${percent}%, transparent)`;
const border = `1px solid ${token('border')}`;
const squiggle = (name: string) => ({
  backgroundImage: 'none',
  textDecoration: `underline wavy ${token(name)} 1px`,
  textDecorationSkipInk: 'none',
  textUnderlineOffset: '3px',
});
const button = {
  padding: '2px 9px',
  border,
  borderRadius: token('radius'),
  background: token('raised'),
  color: token('text'),
  font: 'inherit',
  cursor: 'pointer',
  '&:hover, &:active': { background: token('selected') },
};

/** One theme for light and dark: the tokens follow `color-scheme`. */
export const editorTheme = EditorView.theme({
  '&': { flex: '1', minHeight: '0', minWidth: '0', background: token('background'), color: token('text') },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': {
    flex: '1',
    overflow: 'auto',
    font: `var(--orrery-code-size, 13px)/1.6 ${token('font-mono')}`,
    fontVariantLigatures: 'none',
    scrollbarWidth: 'thin',
  },
  '.cm-content': { padding: '10px 0', caretColor: token('accent') },
  '.cm-line': { padding: '0 16px 0 4px' },
  '.cm-cursor, .cm-dropCursor': { borderLeft: `2px solid ${token('accent')}` },
  '.cm-selectionBackground': { background: tint('muted', 18) },
  '&.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground': { background: tint('info', 20) },
  '.cm-activeLine, .cm-activeLineGutter': { background: 'none' },
  '&.cm-focused .cm-activeLine': { background: tint('muted', 7) },
  '&.cm-focused .cm-activeLineGutter': { color: token('text') },
  '.cm-line.cm-markedLine': { background: tint('accent', 11), boxShadow: `inset 2px 0 ${token('accent')}` },
  '.cm-selectionMatch': { background: tint('info', 12) },
  '.cm-searchMatch': { background: tint('accent', 12), outline: `1px solid ${tint('accent', 40)}` },
  '.cm-searchMatch-selected': { outline: `2px solid ${token('accent')}` },
  '&.cm-focused .cm-matchingBracket': { background: tint('muted', 12), outline: `1px solid ${tint('muted', 45)}` },
  '&.cm-focused .cm-nonmatchingBracket': { background: 'none' },
  '.cm-specialChar': { color: token('error') },

  '.cm-gutters': { border: 'none', background: token('background'), color: 'light-dark(#6f7382, #7f869c)' },
  '.cm-lineNumbers .cm-gutterElement': { minWidth: '38px', padding: '0 2px 0 10px' },
  '.cm-foldGutter .cm-gutterElement': { width: '14px', textAlign: 'center' },
  '.cm-foldMarker': { display: 'block', cursor: 'pointer', '&::before': { content: '"›"' } },
  '.cm-foldMarker.open': { rotate: '90deg', opacity: '0' },
  '.cm-gutters:hover .cm-foldMarker': { opacity: '1' },
  '.cm-foldPlaceholder': { padding: '0 6px', border, background: token('surface'), color: token('muted') },

  '.cm-panels': { zIndex: '1', background: token('surface'), color: token('text'), font: `12px ${token('font')}` },
  '.cm-panels-top': { borderBottom: border },
  '.cm-panels-bottom': { borderTop: border },
  '.cm-panel :focus-visible': { outline: `2px solid ${token('accent')}`, outlineOffset: '-1px' },
  '.cm-panel ::placeholder': { color: token('muted') },
  '.cm-panel.cm-search [name=close], .cm-panel.cm-panel-lint [name=close], .cm-dialog-close': {
    width: '24px',
    height: '24px',
    color: token('muted'),
    fontSize: '16px',
    cursor: 'pointer',
  },
  '.cm-textfield': { ...button, minHeight: '24px', background: token('background'), cursor: 'text' },
  '.cm-button': { ...button, minHeight: '24px' },
  '.cm-dialog': { padding: '6px 36px 6px 12px' },
  '.cm-dialog label': { fontSize: 'inherit' },
  '.cm-dialog .cm-textfield': { fontFamily: token('font-mono') },
  '.cm-notice': { padding: '5px 12px', whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' },

  '.cm-tooltip': {
    maxWidth: 'min(560px, 92vw)',
    border,
    borderRadius: token('radius'),
    background: token('raised'),
    color: token('text'),
    boxShadow: token('shadow'),
    font: `12.5px/1.5 ${token('font')}`,
  },
  '.cm-tooltip-hover, .cm-tooltip.cm-symbol': { maxHeight: '320px', overflow: 'auto' },
  '.cm-tooltip-section:not(:first-child)': { borderTop: border },

  '.cm-diagnostic': { margin: '0', padding: '7px 10px', overflowWrap: 'anywhere' },
  '.cm-diagnostic-error': { borderLeft: `3px solid ${token('error')}` },
  '.cm-diagnostic-warning': { borderLeft: `3px solid ${token('warning')}` },
  '.cm-diagnosticAction': { ...button, display: 'block', margin: '6px 0 2px' },
  '.cm-diagnosticSource': { color: token('muted'), fontSize: '11px', opacity: '1' },
  '.cm-lintRange-error': squiggle('error'),
  '.cm-lintRange-warning': squiggle('warning'),
  '.cm-lintRange-active': { background: tint('accent', 12) },
  '.cm-lintPoint-error::after': { borderBottomColor: token('error') },
  '.cm-panel.cm-panel-lint ul [aria-selected], .cm-panel.cm-panel-lint ul:focus [aria-selected]': {
    background: token('selected'),
    color: token('text'),
  },
});

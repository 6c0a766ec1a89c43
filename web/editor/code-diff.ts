import { unifiedMergeView } from '@codemirror/merge';
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { customElement, property } from 'lit/decorators.js';
import { CodeViewer } from './code-viewer.ts';
import { editableText } from './line-endings.ts';

const tint = (name: string) => `color-mix(in srgb, var(--orrery-${name}) 10%, transparent)`;
const sign = (content: string, name: string) => ({
  background: tint(name),
  '&::before': { content, color: `var(--orrery-${name})` },
});

const diffTheme = EditorView.theme({
  '&.cm-merge-b .cm-changedLine': { background: tint('success') },
  '.cm-deletedChunk': { padding: '0 16px 0 4px', background: tint('error') },
  '&.cm-merge-b .cm-changedText, &.cm-merge-b .cm-deletedChunk .cm-deletedText': { background: 'none' },
  '.cm-changeGutter': { width: '18px', marginLeft: '6px', padding: '0', textAlign: 'center' },
  '&.cm-merge-b .cm-changedLineGutter': sign('"+"', 'success'),
  '&.cm-merge-b .cm-deletedLineGutter': sign('"−"', 'error'),
  '.cm-collapsedLines': { background: 'var(--orrery-surface)', color: 'var(--orrery-muted)' },
});

/** Shows, in one column, how `original` would change to become `text`. */
@customElement('orrery-code-diff')
export class CodeDiff extends CodeViewer {
  @property() original = '';

  protected override extensions(): Extension {
    const original = editableText(this.original ?? '');
    return [
      super.extensions(),
      diffTheme,
      unifiedMergeView({ original, mergeControls: false, collapseUnchanged: { margin: 4, minSize: 8 } }),
    ];
  }
}

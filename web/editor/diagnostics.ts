import { forEachDiagnostic, setDiagnostics, type Diagnostic } from '@codemirror/lint';
import type { EditorState } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import type { Fix, Problem } from '../../protocol/reports.ts';
import { offsetOf } from './text-changes.ts';

/**
 * Replaces the diagnostics from one source. Those from the other source stay, at the positions that edits have moved
 * them to.
 */
export function showDiagnostics(view: EditorView, source: 'Astro' | 'TypeScript', diagnostics: Diagnostic[]): void {
  const all: Diagnostic[] = diagnostics.map((diagnostic) => ({ ...diagnostic, source }));
  let changed = all.length > 0;
  forEachDiagnostic(view.state, (diagnostic, from, to) => {
    if (diagnostic.source === source) changed = true;
    else all.push({ ...diagnostic, from, to });
  });
  if (changed) view.dispatch(setDiagnostics(view.state, all));
}

/** The text is plain until the code that shows code and links has been downloaded, and stays so if that fails. */
function messageElement(text: string): HTMLElement {
  const element = Object.assign(document.createElement('span'), { textContent: text });
  import('../ui/message.ts').then(
    ({ drawMessage }) => drawMessage(text, element),
    () => {},
  );
  return element;
}

/** Marks the word at the problem's column, or its whole line. A problem without a line goes on the first. */
export function problemDiagnostics(
  state: EditorState,
  path: string,
  problems: Problem[],
  applyFix: (fix: Fix) => void,
): Diagnostic[] {
  return problems.flatMap(({ location, severity, message, hint, fix }) => {
    if (location?.file !== path) return [];
    const from = offsetOf(state.doc, location);
    const lineEnd = state.doc.lineAt(from).to;
    const wordEnd = Math.max(state.wordAt(from)?.to ?? 0, from + 1);
    return {
      from,
      to: location.column ? Math.min(wordEnd, lineEnd) : lineEnd,
      severity: severity === 'warning' ? 'warning' : 'error',
      message: hint ? `${message}\n${hint}` : String(message),
      renderMessage: () => messageElement(hint ? `${message}\n${hint}` : String(message)),
      actions: fix && !state.readOnly ? [{ name: String(fix.label), apply: () => applyFix(fix) }] : [],
    };
  });
}

import { ViewPlugin } from '@codemirror/view';
import { showDiagnostics } from '../diagnostics.ts';
import { filesChanged } from '../documents.ts';
import type { EditorContext } from '../editor-context.ts';
import { showNotice } from '../notice.ts';
import { ask } from './connection.ts';
import { checkAndAddTypes } from './package-types.ts';

export const PAUSE_MS = 450;

/** A user who is offline is told only once that types are unavailable, and not again for every file. */
let hasComplained = false;

/** Checks the file when it is shown, and after a pause whenever it or any other changes. */
export const checking = (editor: EditorContext) =>
  ViewPlugin.define((view) => {
    let timer = setTimeout(check);
    let isShown = true;

    /** Resolves to whether the text was still the same when the answer came. */
    async function underline(): Promise<boolean> {
      const { state } = view;
      const problems = await ask(editor, state, (service, path) => service.diagnostics(path));
      if (!isShown || view.state.doc !== state.doc) return false;
      const inside = (offset: number) => Math.min(offset, state.doc.length);
      const diagnostics = problems.map((problem) => ({
        ...problem,
        from: inside(problem.from),
        to: inside(problem.to),
      }));
      showDiagnostics(view, 'TypeScript', diagnostics);
      return true;
    }

    async function check() {
      try {
        if ((await checkAndAddTypes(editor, underline)) && isShown) void check();
      } catch (error) {
        if (!isShown) return;
        showDiagnostics(view, 'TypeScript', []);
        if (!hasComplained) showNotice(view, `Types are unavailable: ${(error as Error).message}`);
        hasComplained = true;
      }
    }

    return {
      update({ docChanged, transactions }) {
        if (!docChanged && !transactions.some((transaction) => transaction.annotation(filesChanged))) return;
        clearTimeout(timer);
        timer = setTimeout(check, PAUSE_MS);
      },
      destroy() {
        isShown = false;
        clearTimeout(timer);
      },
    };
  });

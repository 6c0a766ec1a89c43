import { contentAt } from '../../../project/changes.ts';
import { attempt } from '../state/notices.ts';
import { shell } from '../state/shell.ts';
import type { Landing } from './paste-offer.ts';

/**
 * Most pastes into a field are plain code, and should not download a parser. Text that holds files has a fence, a link
 * to a project, or a short line that ends in something like a file's name.
 */
const MAY_HOLD_FILES = /```|~~~|#\d+\.[\w-]{8}|^\S.{0,400}\.\w{2,12}[ *`:/}<>=-]{0,9}(\([\w ]{1,80}\):?)?$/m;

const isField = (target: EventTarget) =>
  target instanceof HTMLElement &&
  (target.isContentEditable || target.matches('textarea:read-write, input:read-write'));

/** Offers to open what is pasted anywhere in the app. The paste itself always goes ahead. */
export function listenForPastes(): void {
  const onPaste = (event: ClipboardEvent) => {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    const inField = event.composedPath().some(isField);
    // The Open dialog reads its own field.
    if (!text.trim() || (inField && (shell.dialog === 'open' || !MAY_HOLD_FILES.test(text)))) return;

    const { workspace } = shell;
    const path = workspace?.open ?? '';
    const read = () => workspace && contentAt(workspace.files, path);
    const before = read();
    // By the next task the editor has taken the paste, if it was meant for the editor.
    setTimeout(() => {
      const after = read();
      const hasLanded = typeof before === 'string' && typeof after === 'string' && before !== after;
      const landing: Landing | undefined = hasLanded ? { path, before, after } : undefined;
      void attempt(async () => {
        const { offerPaste } = await import('./paste-offer.ts');
        if (shell.workspace === workspace) offerPaste(text, inField, landing);
      });
    });
  };
  addEventListener('paste', onPaste, { capture: true });
}

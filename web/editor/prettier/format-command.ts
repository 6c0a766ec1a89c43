import { isolateHistory } from '@codemirror/commands';
import type { Files } from '../../../protocol/files.ts';
import type { Documents } from '../documents.ts';
import { showNotice } from '../notice.ts';
import { changesTo } from '../text-changes.ts';
import { ToolWorker } from '../workers/tool-worker.ts';
import type { formatText } from './format.ts';

const SETTINGS_FILE = /^(\.prettierrc(\.json|\.ya?ml)?|package\.json|astro\.config\.\w+)$/;
const SLOW_MS = 300;

const prettier = new ToolWorker<typeof formatText>('Prettier', 'prettier/worker.js');

/** Formats the file in the view, as one step of its undo history. */
export async function formatDocument(documents: Documents, files: Files): Promise<void> {
  const { view, path = '' } = documents;
  const { doc } = view.state;
  const settings = Object.entries(files).filter(([name, text]) => SETTINGS_FILE.test(name) && typeof text === 'string');
  const slow = setTimeout(() => view.state.doc === doc && showNotice(view, 'Formatting…'), SLOW_MS);
  try {
    const text = await prettier.use((format) =>
      format(path, doc.toString(), Object.fromEntries(settings) as Record<string, string>),
    );
    if (view.state.doc !== doc)
      return showNotice(view, `${path} was not formatted, because it was edited or left meanwhile.`);
    const changes = changesTo(doc, text);
    view.dispatch({ changes, annotations: isolateHistory.of('full'), userEvent: 'format' });
    showNotice(view, changes.length ? '' : 'Already formatted.');
  } catch (error) {
    if ((error as Error).name !== 'SyntaxError') prettier.restart();
    throw new Error(`${path}: ${(error as Error).message.split('\n')[0]}`, { cause: error });
  } finally {
    clearTimeout(slow);
  }
}

import type { EditorState } from '@codemirror/state';
import type { Remote } from 'comlink';
import type { Files } from '../../../protocol/files.ts';
import type { EditorContext, ProjectContext } from '../editor-context.ts';
import { editableText } from '../line-endings.ts';
import { isRead, type TypeService } from '../typescript/api.ts';
import { ToolWorker } from '../workers/tool-worker.ts';

const worker = new ToolWorker<TypeService>('TypeScript', 'typescript/worker.js');

/** The files that the worker has been sent. Editors share one worker, so these belong to the editor that asked last. */
let sent = { to: undefined as Remote<TypeService> | undefined, files: new Map<string, unknown>(), answered: false };

/** Whether the worker has answered before, and so can answer again without waiting for a download. */
export const isWarm = (): boolean => sent.answered;

function sendChanges(service: Remote<TypeService>, files: Files): void {
  const before = sent.to === service ? sent.files : new Map();
  const now = new Map(Object.entries(files));
  const changes: [string, string | null][] = [...before.keys()]
    .filter((path) => !now.has(path))
    .map((path) => [path, null]);
  for (const [path, content] of now) {
    if (before.get(path) === content) continue;
    changes.push([path, typeof content === 'string' && isRead(path) ? editableText(content) : '']);
  }
  sent = { to: service, files: now, answered: sent.to === service && sent.answered };
  if (changes.length) void service.write(Object.fromEntries(changes));
}

/** Asks about a project as it is now. */
export async function askAbout<Answer>(
  project: Pick<ProjectContext, 'files'>,
  question: (service: Remote<TypeService>) => Promise<Answer>,
): Promise<Answer> {
  const answer = await worker.use((service) => {
    sendChanges(service, project.files());
    return question(service);
  });
  sent.answered = true;
  return answer;
}

/** Asks about the file in the view, as it is in `state`. */
export function ask<Answer>(
  editor: EditorContext,
  state: EditorState,
  question: (service: Remote<TypeService>, path: string) => Promise<Answer>,
): Promise<Answer> {
  const path = editor.path();
  const files = () => ({ ...editor.files(), [path]: state.doc.toString() });
  return askAbout({ files }, (service) => question(service, path));
}

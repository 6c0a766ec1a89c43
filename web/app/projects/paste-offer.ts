// What can be done with a pasted text. Load it with `import()`.
import type { FileChanges } from '../../../protocol/files.ts';
import { contentAt, sameContent } from '../../../project/changes.ts';
import { readPasted, readWrittenOut, type Pasted } from '../../../project/paste/read-pasted.ts';
import { newProject } from '../../storage/library.ts';
import { count, listed } from '../../../project/wording.ts';
import { notices, showNotes } from '../state/notices.ts';
import { openBox } from '../state/open-box.ts';
import { shell } from '../state/shell.ts';
import { addFiles } from './importing.ts';
import { openAddress, openGitHub, openProject } from './opening.ts';

export { readPasted };

type PastedFiles = Extract<Pasted, { kind: 'files' }>;

/** How a paste changed the file in the editor. */
export interface Landing {
  path: string;
  before: string;
  after: string;
}

/** The change that takes a paste out of its file again. It is empty if the user has since changed the pasted text. */
function takingBack(text: string, landing?: Landing): FileChanges {
  const now = landing && contentAt(shell.workspace!.files, landing.path);
  if (!landing || typeof now !== 'string') return {};
  if (now === landing.after) return { [landing.path]: landing.before };
  const parts = now.split(text.replace(/\r\n?/g, '\n'));
  return parts.length === 2 ? { [landing.path]: parts.join('') } : {};
}

/** The pasted files that would replace a file of the open project. */
export const replacedBy = ({ files }: PastedFiles): string[] =>
  Object.keys(files).filter(
    (path) => shell.workspace?.has(path) && !sameContent(shell.workspace.files[path], files[path]),
  );

export function splitIntoProject({ files }: PastedFiles, alsoChange?: FileChanges): void {
  addFiles(files, alsoChange);
  shell.set({ dialog: undefined });
}

/** Opens what was pasted as a project of its own. Anyone may have written it, so it is not trusted. */
export async function openPasted(pasted: Pasted): Promise<void> {
  if (pasted.kind === 'github') return openGitHub(pasted.address);
  if (pasted.kind === 'link') return openAddress(pasted.address);
  if (pasted.kind === 'files') {
    return openProject(
      newProject({ files: pasted.files, title: 'Pasted files' }, { trusted: false, origin: { kind: 'import' } }),
    );
  }
  await openProject(newProject(pasted.project, { trusted: false, origin: { kind: 'report' } }));
  if (pasted.missing) {
    showNotes([
      `The report lacks ${count(pasted.missing, 'file')} of the project. Look for a zip that is attached to the issue.`,
    ]);
  }
}

/** A paste into a field gets a notice, which does not get in the way of typing. Any other gets the Open dialog. */
export function offerPaste(text: string, inField: boolean, landing?: Landing): void {
  const topic = 'project:paste';
  let pasted: Pasted | undefined;
  try {
    // In a field, an address is only text.
    pasted = inField ? readWrittenOut(text) : readPasted(text);
  } catch (error) {
    return inField ? notices.show({ kind: 'warning', text: (error as Error).message, topic }) : openBox.show(text);
  }
  if (!inField) return pasted || shell.dialog === 'open' ? openBox.show(text) : undefined;

  const paths = pasted?.kind === 'files' ? Object.keys(pasted.files) : [];
  if (!pasted || (pasted.kind !== 'report' && paths.length < 2)) return;
  // A notice would be hidden behind the dialog that the field is in.
  if (shell.dialog || !shell.workspace) return openBox.show(text);

  const openAlone = () => {
    shell.workspace!.write(takingBack(text, landing));
    return openPasted(pasted);
  };
  const offer = { kind: 'info', stays: true, topic } as const;
  if (pasted.kind !== 'files') {
    const action = { label: 'Open as a project', run: openAlone };
    return notices.show({ ...offer, text: 'The pasted text is a bug report with a project in it.', action });
  }
  const isEmptied = (path: string) => path === landing?.path && !landing.before.trim();
  const replaced = replacedBy(pasted).filter((path) => !isEmptied(path));
  notices.show({
    ...offer,
    text: [
      `The pasted text holds ${count(paths.length, 'file')}: ${listed(paths)}.`,
      ...(replaced.length ? [`Splitting it replaces ${listed(replaced)}.`] : []),
      ...pasted.notes.slice(0, 3),
    ].join('\n'),
    action: { label: 'Split into files', run: () => splitIntoProject(pasted, takingBack(text, landing)) },
    otherAction: { label: 'Open as a project', run: openAlone },
  });
}

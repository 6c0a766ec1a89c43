import { withChanges } from '../../../project/changes.ts';
import { saveFile } from '../../ui/save-file.ts';
import { showNotes } from '../state/notices.ts';
import { shell } from '../state/shell.ts';

export async function downloadWithout(paths: string[]): Promise<void> {
  const { exportProject } = await import('../../../project/archive/export.ts');
  if (!shell.workspace) return;
  const { project } = shell.workspace;
  const files = withChanges(project.files, Object.fromEntries(paths.map((path) => [path, null])));
  const notes: string[] = [];
  saveFile(exportProject({ ...project, files }, notes));
  showNotes(notes);
}

export const downloadProject = (): Promise<void> => downloadWithout([]);

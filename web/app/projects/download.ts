import { saveFile } from '../../ui/save-file.ts';
import { shell } from '../state/shell.ts';

export async function downloadProject(): Promise<void> {
  const { exportProject } = await import('../../project/archive/export.ts');
  if (shell.workspace) saveFile(exportProject(shell.workspace.project));
}

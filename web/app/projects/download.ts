import { withChanges } from '../../project/changes.ts';
import { saveFile } from '../../ui/save-file.ts';
import { shell } from '../state/shell.ts';

export async function downloadWithout(paths: string[]): Promise<void> {
  const { exportProject } = await import('../../project/archive/export.ts');
  if (!shell.workspace) return;
  const { project } = shell.workspace;
  const files = withChanges(project.files, Object.fromEntries(paths.map((path) => [path, null])));
  saveFile(exportProject({ ...project, files }));
}

export const downloadProject = (): Promise<void> => downloadWithout([]);

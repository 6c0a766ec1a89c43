import sdk from '@stackblitz/sdk';
import { runnableFiles } from '../../../project/archive/runnable.ts';
import { safeForDisk } from '../../../project/archive/safe-files.ts';
import type { Project } from '../../../project/project.ts';
import { titleOf } from '../../../project/saved-project.ts';

/** Posts the project to StackBlitz in a new tab. Their SDK takes text only, so binary files stay behind. */
export function openInStackBlitz(project: Project): void {
  const texts = Object.entries(safeForDisk(runnableFiles(project))).filter(
    ([, content]) => typeof content === 'string',
  );
  sdk.openProject(
    { template: 'node', title: titleOf(project), files: Object.fromEntries(texts) as Record<string, string> },
    { openFile: project.open },
  );
}

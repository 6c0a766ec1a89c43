import { EXACT_SIZE } from '../../../protocol/problems.ts';
import type { ConfigInfo } from '../../../protocol/reports.ts';
import type { BugReport } from '../../../project/report/bug-report.ts';
import { secretFiles } from '../../../project/sharing.ts';
import type { Workspace } from '../../../project/workspace.ts';
import { deploymentUrl } from '../../sandbox/deployment-url.ts';
import { notices } from '../state/notices.ts';
import { shell } from '../state/shell.ts';

/** A project that hangs or is still installing must not hold up its own bug report. */
const PATIENCE_MS = 2000;

function configOf({ sandbox }: Workspace): Promise<ConfigInfo | undefined> {
  const tooLate = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS));
  return Promise.race([sandbox?.info().catch(() => undefined), tooLate]);
}

export async function makeReport(workspace: Workspace, leftOut: string[] = []): Promise<BugReport> {
  const [{ bugReport }, config] = await Promise.all([
    import('../../../project/report/bug-report.ts'),
    configOf(workspace),
  ]);
  const { project, problems, release } = workspace;
  const { userAgent } = navigator;
  // The log may repeat what a secret file holds.
  const hidesSecret = secretFiles(project).some((path) => leftOut.includes(path));
  return bugReport({
    project,
    problems,
    log: hidesSecret ? undefined : shell.session?.activity.serverLog,
    config,
    version: release?.version,
    userAgent,
    deployment: deploymentUrl(),
    leftOut,
  });
}

export const UNCONFIRMED = `This ran on the fast engine, which may differ from Astro. The exact one downloads about ${EXACT_SIZE}.`;

export const CONFIRM_LABEL = 'Confirm exactly first';

export function confirmExactly(workspace: Workspace): void {
  workspace.configure({ engine: 'exact' });
  shell.set({ view: 'preview' });
  notices.show({
    kind: 'info',
    topic: 'bug-report',
    stays: true,
    text: 'The project now runs on the exact engine. If the bug is still there, make the report again.',
    action: { label: 'Make the report', run: () => shell.set({ dialog: 'bug-report' }) },
  });
}

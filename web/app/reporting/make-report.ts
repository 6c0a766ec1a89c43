import type { ConfigInfo } from '../../../protocol/reports.ts';
import type { BugReport } from '../../../project/report/bug-report.ts';
import type { Workspace } from '../../../project/workspace.ts';
import { deploymentUrl } from '../../sandbox/deployment-url.ts';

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
  return bugReport({
    project,
    problems,
    config,
    version: release?.version,
    userAgent,
    deployment: deploymentUrl(),
    leftOut,
  });
}

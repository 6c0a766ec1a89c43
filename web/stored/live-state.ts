import type { Workspace } from '../../project/workspace.ts';
import { deploymentUrl } from '../sandbox/deployment-url.ts';

/**
 * What the sandbox's own frame has to show. A stored page may cover it only while that is `nothing`. A `notice` is an
 * error, or the question whether the project may run on the app's origin.
 */
export function liveContent(workspace: Workspace, trusted: boolean): 'nothing' | 'page' | 'notice' {
  const { sandbox, page, failure, problems } = workspace;
  if (failure || problems.some(({ severity }) => severity === 'error')) return 'notice';
  if (page?.status && !page.loading) return 'page';
  const { origin } = deploymentUrl();
  return sandbox?.origin === origin && !(trusted && location.origin === origin) ? 'notice' : 'nothing';
}

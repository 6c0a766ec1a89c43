import { until } from 'lit/directives/until.js';
import type { Project } from '../../project/link.ts';
import { declaredRelease } from '../../project/releases/named-release.ts';
import { appLink } from './app-link.ts';

/** The link for an embed that only shows code, where no sandbox will ever report a release. */
export function restingAppLink(project: Project) {
  if (project.astro || !declaredRelease(project.files)) return appLink(project);
  const resolved = import('../../project/releases/link-release.ts').then(
    ({ withLinkRelease }) => appLink(withLinkRelease(project)),
    () => appLink(project),
  );
  return until(resolved, appLink(project));
}

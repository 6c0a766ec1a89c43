// Astro's issue form asks that a bug be tried on the latest release first.
import gt from 'semver/functions/gt.js';
import type { RunningRelease } from '../../../protocol/reports.ts';
import { contentAt } from '../../../project/changes.ts';
import { chooseRelease } from '../../../project/releases/choose-release.ts';
import { isVersion } from '../../../project/releases/named-release.ts';
import { listReleases } from '../astro-releases/registry-releases.ts';
import type { Workspace } from '../../../project/workspace.ts';
import { notices } from '../state/notices.ts';

/** Resolves to nothing if the registry cannot be asked, because the report is of use without its answer. */
export const latestRelease = (): Promise<string | undefined> =>
  listReleases().then(
    ({ latest }) => latest,
    () => undefined,
  );

/** A preview build was chosen on purpose, and a release that has just failed to load is not offered again. */
export const isWorthTrying = (latest: string | undefined, running?: RunningRelease): latest is string =>
  !!latest && !!running && isVersion(running.id) && gt(latest, running.id) && running.insteadOf !== latest;

/** Throws if package.json is not valid. */
export function tryRelease(workspace: Workspace, latest: string): void {
  const { astro } = workspace.project;
  const before = contentAt(workspace.files, 'package.json');
  chooseRelease(workspace, latest);
  const chosen = workspace.files['package.json'];
  const goBack = () => {
    if (workspace.files['package.json'] !== chosen) return chooseRelease(workspace, astro!);
    workspace.write({ 'package.json': before });
    workspace.configure({ astro });
  };
  notices.show({
    kind: 'info',
    topic: 'bug-report',
    text: `The project now asks for Astro ${latest}. If the bug is still there, make the report again.`,
    action: { label: `Back to ${astro}`, run: goBack },
  });
}

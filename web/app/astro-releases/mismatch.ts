// A link or a saved project runs the release that it recorded, which may not be one that its package.json allows.
import { ASTRO_VERSION } from '../../../protocol/sandbox.ts';
import { declaredRelease } from '../../../project/releases/named-release.ts';
import type { Workspace } from '../../../project/workspace.ts';
import { notices } from '../state/notices.ts';
import { shell } from '../state/shell.ts';

const TOPIC = 'project:release';

export const shortened = (text: string): string => (text.length > 60 ? `${text.slice(0, 59)}…` : text);

async function announce(workspace: Workspace): Promise<void> {
  const { release, settings, files } = workspace;
  const declared = declaredRelease(files);
  if (!settings.astro || !release || release.insteadOf || !declared || declared === release.id) return;
  const { fitsDeclared, isTooOld } = await import('../../../project/releases/link-release.ts');
  // There is nothing to offer, and the sandbox has its own warning.
  if (isTooOld(declared) && release.id === ASTRO_VERSION) return;
  const isCurrent = shell.workspace === workspace && workspace.release === release;
  if (!isCurrent || fitsDeclared(release.id, declared, release.version)) return;
  notices.show({
    kind: 'warning',
    topic: TOPIC,
    text: `This project runs on Astro ${shortened(release.version)}, but its package.json asks for ${shortened(declared)}.`,
    action: {
      label: declared.length > 16 ? 'Use that' : `Use ${declared}`,
      run: () => workspace.configure({ astro: undefined }),
    },
  });
}

/** Keeps a notice up for as long as the release that runs does not fit package.json. */
export function announceMismatch(workspace: Workspace): void {
  let checked: Workspace['release'];
  workspace.on('change', () => {
    if (workspace.release === checked || shell.workspace !== workspace) return;
    checked = workspace.release;
    notices.dismiss(({ topic }) => topic === TOPIC);
    void announce(workspace);
  });
}

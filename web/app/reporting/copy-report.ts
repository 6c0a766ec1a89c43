import { secretFiles } from '../../../project/sharing.ts';
import { notices } from '../state/notices.ts';
import { shell } from '../state/shell.ts';
import { CONFIRM_LABEL, confirmExactly, makeReport, UNCONFIRMED } from './make-report.ts';
import { isWorthTrying, latestRelease, tryRelease } from './newer-release.ts';

const openDialog = () => shell.set({ dialog: 'bug-report' });

/** Copies the report at once, unless there is something that the user should see or decide first. */
export async function copyBugReport(): Promise<void> {
  const workspace = shell.workspace!;
  if (secretFiles(workspace.project).length) return openDialog();
  const asked = latestRelease();
  const report = await makeReport(workspace);
  if (!report.isWhole) return openDialog();
  try {
    await navigator.clipboard.writeText(report.markdown);
  } catch {
    return openDialog();
  }
  const [topic, copied] = ['bug-report', 'Copied a bug report, in Markdown.'];
  notices.show({ kind: 'info', topic, text: copied });
  if (workspace.settings.engine !== 'exact') {
    const action = { label: CONFIRM_LABEL, run: () => confirmExactly(workspace) };
    notices.show({ kind: 'info', topic: 'project:unconfirmed', text: UNCONFIRMED, action });
  }

  const latest = await asked;
  if (shell.workspace !== workspace || !isWorthTrying(latest, workspace.release)) return;
  notices.show({
    kind: 'info',
    topic,
    text: `${copied} Astro ${latest} is newer than ${workspace.release!.version}, and may have fixed the bug.`,
    action: { label: `Try ${latest} first`, run: () => tryRelease(workspace, latest) },
  });
}

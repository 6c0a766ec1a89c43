// Gets a project from GitHub, with its progress in the Open dialog. Load it with `import()`.
import type { GitHubAddress } from '../../../project/github/address.ts';
import { openFromGitHub } from '../../../project/github/open.ts';
import type { RemoteProject } from '../../../project/github/remote.ts';
import { openBox, type Transfer } from '../state/open-box.ts';
import { shell } from '../state/shell.ts';

export { gistAddress, repositoryAddress } from '../../../project/github/address.ts';

/** Resolves to nothing if the user cancels, or if `overtaken` says that another project was asked for meanwhile. */
export async function transferFromGitHub(
  address: GitHubAddress,
  overtaken: AbortSignal,
): Promise<RemoteProject | undefined> {
  if (overtaken.aborted) return;
  const cancelling = new AbortController();
  const signal = AbortSignal.any([overtaken, cancelling.signal]);
  const transfer: Transfer = { step: { label: 'Asking GitHub' }, cancel: () => cancelling.abort() };
  const update = (fields: Partial<Transfer>) => {
    if (!signal.aborted) openBox.set({ transfer: Object.assign(transfer, fields) });
  };
  const chooseSite = (folders: string[]) =>
    new Promise<string>((choose, reject) => {
      signal.throwIfAborted();
      signal.addEventListener('abort', () => reject(signal.reason));
      update({ choice: { folders, choose } });
    });

  const wasOpen = shell.dialog === 'open';
  update({});
  shell.set({ dialog: 'open' });
  const stopWatching = shell.on('change', () => shell.dialog !== 'open' && transfer.cancel());
  try {
    return await openFromGitHub(address, {
      signal,
      chooseSite,
      onProgress: (step) => update({ step, choice: undefined }),
    });
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    stopWatching();
    transfer.cancel();
    if (openBox.transfer === transfer) {
      openBox.set({ transfer: undefined });
      if (!wasOpen && shell.dialog === 'open') shell.set({ dialog: undefined });
    }
  }
}

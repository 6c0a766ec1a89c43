// The entry to this folder. Load it with `import()`.
import type { GitHubAddress } from './address.ts';
import { GitHubClient } from './client.ts';
import { openGist } from './gist.ts';
import type { RemoteOptions, RemoteProject } from './remote.ts';
import { openRepository } from './repository.ts';

export { gistAddress, repositoryAddress } from './address.ts';

/** Downloads public code from GitHub. Rejects with an error that says what to do, or with the signal's reason. */
export async function openFromGitHub(address: GitHubAddress, options: RemoteOptions): Promise<RemoteProject> {
  const client = new GitHubClient(options);
  try {
    return await (address.kind === 'gist'
      ? openGist(client, address, options)
      : openRepository(client, address, options));
  } finally {
    client.close();
  }
}

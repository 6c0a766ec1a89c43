// Finds the commit that an address means, so that all files come from one state of the repository.
import { isCommit, type RepositoryAddress } from './address.ts';
import { isRefusal, USE_A_ZIP, type GitHubClient } from './client.ts';

/** Each guess at where a branch's name ends costs one request, so names with more parts than this are not tried. */
const MOST_REF_PARTS = 6;

export interface Place {
  repository: string;
  commit: string;
  /** A folder or a file. The empty string is the repository's root. */
  path: string;
}

interface Repository {
  full_name: string;
  default_branch: string;
}

interface Pull {
  /** `repo` is null if the fork has been deleted. */
  head: { sha: string; repo: { full_name: string } | null };
}

export const emptyRepository = (repository: string): Error =>
  new Error(`The repository ${repository} is empty. Push a commit to it, and try again.`);

/** Throws the error for a private or a missing repository, which GitHub does not tell apart. */
export async function readRepository(client: GitHubClient, repository: string): Promise<Repository> {
  try {
    return await client.json<Repository>(`repos/${repository}`);
  } catch (cause) {
    if (!isRefusal(cause, 404)) throw cause;
    throw new Error(
      `The repository ${repository} was not found: it is private, or does not exist. Check the spelling. If it is private, ${USE_A_ZIP}.`,
      { cause },
    );
  }
}

async function pullHead(client: GitHubClient, { repository, pull, parts }: RepositoryAddress): Promise<Place> {
  try {
    const { head } = await client.json<Pull>(`repos/${repository}/pulls/${pull}`);
    // The repository that was asked to pull keeps the commits of a fork that is gone.
    return { repository: head.repo?.full_name ?? repository, commit: parts[0] ?? head.sha, path: '' };
  } catch (cause) {
    if (!isRefusal(cause, 404)) throw cause;
    await readRepository(client, repository);
    throw new Error(`${repository} has no pull request #${pull}. Check the number.`, { cause });
  }
}

/** Gives each way to read the address as a commit and a path, the likeliest first. It asks GitHub only as needed. */
export async function* placesOf(client: GitHubClient, address: RepositoryAddress): AsyncGenerator<Place> {
  const { repository, parts } = address;
  if (address.pull) return yield pullHead(client, address);
  if (isCommit(parts[0] ?? ''))
    return yield { repository, commit: parts[0].toLowerCase(), path: parts.slice(1).join('/') };

  let known: Repository | undefined;
  async function commitOf(ref: string): Promise<string | undefined> {
    try {
      // With this type the answer is the hash alone, and not the commit's whole diff.
      const answer = await client.text(
        `repos/${repository}/commits/${encodeURIComponent(ref)}`,
        'application/vnd.github.sha',
      );
      return answer.startsWith('{') ? JSON.parse(answer).sha : [answer.trim()].find(isCommit);
    } catch (error) {
      if (isRefusal(error, 409)) throw emptyRepository(repository);
      if (!isRefusal(error, 404, 422)) throw error;
      // A 404 does not say whether it is the ref or the repository that is missing.
      if (error.status === 404 || ref === 'HEAD') known ??= await readRepository(client, repository);
    }
  }

  if (!parts.length) {
    const commit = (await commitOf('HEAD')) ?? (known && (await commitOf(known.default_branch)));
    if (commit) yield { repository, commit, path: '' };
  }
  for (let length = 1; length <= Math.min(parts.length, MOST_REF_PARTS); length++) {
    const commit = await commitOf(parts.slice(0, length).join('/'));
    if (commit) yield { repository, commit, path: parts.slice(length).join('/') };
  }
}

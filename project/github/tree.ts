// Lists a commit's files, with their sizes.
import { isWithin, joinPath } from '../paths.ts';
import type { RepositoryAddress } from './address.ts';
import { isRefusal, type GitHubClient } from './client.ts';
import { emptyRepository, placesOf, readRepository, type Place } from './commit.ts';

export interface TreeItem {
  /** From the repository's root. */
  path: string;
  /** A `commit` is a submodule. */
  type: 'blob' | 'tree' | 'commit';
  mode: string;
  sha: string;
  size?: number;
}

interface Tree {
  tree: TreeItem[];
  truncated?: boolean;
}

export interface Listing extends Place {
  items: TreeItem[];
  /** True if GitHub has left out some of the items. */
  truncated: boolean;
}

export const isSymbolicLink = ({ mode }: TreeItem): boolean => mode === '120000';

async function readTree(client: GitHubClient, repository: string, sha: string, folder: string, query = '') {
  const { tree, truncated = false } = await client.json<Tree>(`repos/${repository}/git/trees/${sha}${query}`);
  return { items: tree.map((item) => ({ ...item, path: joinPath(folder, item.path) })), truncated };
}

async function listCommit(client: GitHubClient, place: Place): Promise<Listing> {
  const { repository, commit } = place;
  try {
    return { ...place, ...(await readTree(client, repository, commit, '', '?recursive=1')) };
  } catch (cause) {
    if (isRefusal(cause, 409)) throw emptyRepository(repository);
    if (!isRefusal(cause, 404, 422)) throw cause;
    await readRepository(client, repository);
    throw new Error(`${repository} has no commit ${commit.slice(0, 7)}. Check the address, or name a branch.`, {
      cause,
    });
  }
}

/** Adds to a cut listing the folders on the way to its path, with what lies directly in them. */
async function withWayToPath(client: GitHubClient, listing: Listing): Promise<Listing> {
  const items = new Map(listing.items.map((item) => [item.path, item]));
  let folder = { path: '', sha: listing.commit };
  for (const part of listing.path.split('/').filter(Boolean)) {
    const path = joinPath(folder.path, part);
    if (!items.has(path)) {
      const children = await readTree(client, listing.repository, folder.sha, folder.path);
      for (const item of children.items) items.set(item.path, item);
    }
    const next = items.get(path);
    if (next?.type !== 'tree') break;
    folder = next;
  }
  return { ...listing, items: [...items.values()] };
}

/** Lists one folder of a cut listing again by itself, which may be little enough for GitHub to list whole. */
export async function withWholeFolder(client: GitHubClient, listing: Listing, folder: string): Promise<Listing> {
  const sha = listing.truncated && listing.items.find(({ path }) => path === folder)?.sha;
  if (!sha) return listing;
  const { items, truncated } = await readTree(client, listing.repository, sha, folder, '?recursive=1');
  const outside = listing.items.filter(({ path }) => !path.startsWith(`${folder}/`));
  return { ...listing, items: [...outside, ...items], truncated };
}

function missingPath({ repository, path, items }: Listing): Error | undefined {
  const other = items.find((item) => isWithin(path, item.path) && (item.type === 'commit' || isSymbolicLink(item)));
  if (other) {
    const kind = other.type === 'commit' ? 'a submodule, whose files are in another repository' : 'a symbolic link';
    return new Error(`${other.path} is ${kind}. Follow it on GitHub, and open the address that it leads to.`);
  }
  if (!path || items.some((item) => isWithin(item.path, path))) return;
  return new Error(`${repository} has no folder or file ${path} on that branch or commit. Check the address.`);
}

/** Lists the commit that the address means. The listing's path exists. */
export async function listAddress(client: GitHubClient, address: RepositoryAddress): Promise<Listing> {
  let failure: Error | undefined;
  for await (const place of placesOf(client, address)) {
    let listing = await listCommit(client, place);
    if (listing.truncated) listing = await withWayToPath(client, listing);
    const missing = missingPath(listing);
    if (!missing) return listing;
    failure ??= missing;
    // A tag `v2` can exist beside a branch `v2/fix`. If the path starts well, though, the ref was the right one.
    if (listing.items.some(({ path }) => isWithin(place.path, path))) break;
  }
  const { repository, parts } = address;
  const ref = parts.length > 1 ? `that “${parts.join('/')}” starts with` : `“${parts[0] ?? 'HEAD'}”`;
  throw (
    failure ??
    new Error(`${repository} has no branch, tag or commit ${ref}. Check the address: a merged branch is often deleted.`)
  );
}

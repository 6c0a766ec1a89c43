// Reads the many ways in which people point at code on GitHub.
import { unlessThrown } from '../../protocol/unless-thrown.ts';

export interface RepositoryAddress {
  kind: 'github';
  /** `OWNER/REPO`. */
  repository: string;
  /**
   * The parts of a branch, a tag or a commit, and then those of a path. A branch's name may have slashes, so only
   * GitHub can say where it ends. No parts mean the default branch.
   */
  parts: string[];
  pull?: number;
}

export interface GistAddress {
  kind: 'gist';
  id: string;
  revision?: string;
}

export type GitHubAddress = RepositoryAddress | GistAddress;

const REPOSITORY = /^\w[\w-]*\/(?!\.\.?$)[\w.-]+$/;
const REPOSITORY_HOST =
  /^(?:(?:git\+)?(?:https?|git|ssh):\/\/)?(?:git@)?(?:www\.)?(?:github\.(?:com|dev)[/:]|stackblitz\.com\/(?:~\/)?github(?:\.com)?\/)|^github:/i;
const RAW_HOST = /^(?:https?:\/\/)?raw\.githubusercontent\.com\//i;
const GIST_HOST = /^(?:https?:\/\/)?gist\.github(?:usercontent)?\.com\//i;

export const isCommit = (text: string): boolean => /^[\da-f]{40}$/i.test(text);

/** A name such as `100%` may have been typed without being escaped. */
const decode = (part: string) => unlessThrown(() => decodeURIComponent(part)) ?? part;

const partsOf = (path: string): string[] =>
  decode(path.replace(/[?#].*/s, ''))
    .split('/')
    .filter(Boolean);

const withoutRefs = (parts: string[]) =>
  parts[0] === 'refs' && /^(heads|tags)$/.test(parts[1]) ? parts.slice(2) : parts;

/** Reads what follows `OWNER/REPO` in the address of one of a repository's pages. */
function readPage(repository: string, [page, ...rest]: string[]): Partial<RepositoryAddress> | undefined {
  const last = (pattern: RegExp) => rest.map((part, at) => (at === rest.length - 1 ? part.replace(pattern, '') : part));
  switch (page) {
    case undefined:
      return {};
    case 'tree':
    case 'blob':
    case 'raw':
    case 'blame':
    case 'edit':
    case 'commits':
      return { parts: withoutRefs(rest) };
    case 'commit':
      return { parts: last(/\.(patch|diff)$/).slice(0, 1) };
    case 'archive':
      return { parts: withoutRefs(last(/\.(zip|tar\.gz)$/)) };
    case 'releases':
      return { parts: rest[0] === 'tag' ? rest.slice(1) : [] };
    case 'pull':
    case 'pulls': {
      const pull = parseInt(rest[0]);
      if (pull > 0) return { pull, parts: rest.slice(2, 3).filter(isCommit) };
      return rest[0] === 'new' ? { parts: rest.slice(1) } : rest.length ? undefined : {};
    }
    case 'compare': {
      // What is compared is `BRANCH`, `OWNER:BRANCH` or `OWNER:REPO:BRANCH`.
      const head = rest
        .join('/')
        .split(/\.{2,3}/)
        .at(-1)!
        .split(':');
      const parts = partsOf(head.pop()!);
      const [owner, name] = repository.split('/');
      return { repository: `${head[0] ?? owner}/${head[1] ?? name}`, parts };
    }
    case 'issues':
    case 'discussions':
      if (!rest.length) return {};
      throw new Error(
        'This address is that of a conversation on GitHub, not of code. Copy the link to the reproduction from it, or ' +
          'the Markdown of the post with its files, and paste that into Orrery.',
      );
    default:
      return /^(actions|branches|tags|wiki|security|pulse|activity|forks)$/.test(page) ? {} : undefined;
  }
}

/** Takes `OWNER/REPO[/tree/REF/FOLDER]`, or the address of any page of a repository. */
export function repositoryAddress(input: string): RepositoryAddress {
  const text = input.trim();
  const [owner, name = '', ...rest] = partsOf(text.replace(REPOSITORY_HOST, '').replace(RAW_HOST, ''));
  const repository = `${owner}/${name.replace(/\.git$/, '')}`;
  const page = REPOSITORY.test(repository) && readPage(repository, RAW_HOST.test(text) ? ['raw', ...rest] : rest);
  const address: RepositoryAddress = { kind: 'github', repository, parts: [], ...page };
  if (page && REPOSITORY.test(address.repository) && !address.parts.some((part) => /^\.\.?$/.test(part)))
    return address;
  throw new Error(
    `“${text.slice(0, 200)}” is not the address of a repository on GitHub. Write OWNER/REPO, or OWNER/REPO/tree/BRANCH/FOLDER.`,
  );
}

/** Takes `ID[/REVISION]`, or the address of a gist or of one of its files. */
export function gistAddress(input: string): GistAddress {
  const text = input.trim();
  const parts = partsOf(text.replace(GIST_HOST, '')).map((part) => part.replace(/\.(git|js)$/, ''));
  // The owner's name may come first, and may itself look like an id.
  const hasOwner = parts.length > 1 && !isCommit(parts[1]) && !/^(raw|revisions|forks|stargazers)$/.test(parts[1]);
  const [id = '', ...rest] = parts.slice(hasOwner ? 1 : 0);
  if (!/^[\da-z]+$/i.test(id)) {
    throw new Error(`“${text.slice(0, 200)}” is not a gist. Write its id, which is the last part of its address.`);
  }
  // The hash in the address of a raw file may be that of the file, and not of a revision.
  return { kind: 'gist', id, revision: rest.slice(0, 1).find(isCommit) };
}

/** Reads one line that a user has typed. Returns nothing if it does not seem to mean GitHub. */
export function typedAddress(text: string): GitHubAddress | undefined {
  if (GIST_HOST.test(text) || /^([\da-f]{20}|[\da-f]{32})$/.test(text)) return gistAddress(text);
  if (REPOSITORY_HOST.test(text) || RAW_HOST.test(text) || /^\w[\w-]*\/[\w.-]+(\/|$)/.test(text)) {
    return repositoryAddress(text);
  }
}

export const encodePath = (path: string): string => path.split('/').map(encodeURIComponent).join('/');

/** The app's query for a folder at one commit. */
export function pinnedQuery(repository: string, commit: string, folder: string): string {
  // The query is decoded once, and its value once more as an address. So what would not survive that is escaped twice.
  const escaped = encodePath(folder.replace(/[%?#]|\s$/g, encodeURIComponent));
  return `?github=${repository}/tree/${commit}${folder && `/${escaped}`}`;
}

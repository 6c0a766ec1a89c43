import { isBinaryName } from '../archive/decode-file.ts';
import { usableEntries, type Entry } from '../archive/entries.ts';
import { placesFor } from '../loose-files.ts';
import type { GistAddress } from './address.ts';
import { isRefusal, USE_A_ZIP, type GitHubClient } from './client.ts';
import { download, refuseTooLarge, type RemoteOptions, type RemoteProject } from './remote.ts';
import { hasClutter } from './sites.ts';

const MOST_TITLE_LENGTH = 80;
const USUAL_FOLDER = 'src|public|pages|components|layouts|content|styles|assets|actions|lib|utils|data|scripts|api';

interface GistFile {
  size?: number;
  raw_url: string;
  content?: string;
  encoding?: string;
  /** True if `content` is only the start of the file, or empty. */
  truncated?: boolean;
}

interface Gist {
  description?: string | null;
  files: Record<string, GistFile>;
  /** True if there are more than 300 files. */
  truncated?: boolean;
  /** The latest revision comes first. */
  history?: { version: string }[];
}

/** A name in a gist cannot have a slash, so people and tools write something else in its place. */
export function pathOfGistFile(name: string): string {
  const path = name.replace(/[\\|∕⁄／]|%2F/gi, '/');
  if (path.includes('/')) return path;
  const doubled = new RegExp(`^(?:${USUAL_FOLDER})(__|--)`).exec(name)?.[1];
  if (doubled) return name.replaceAll(doubled, '/');
  // These also occur within names, as in `src-pages-my-post.md`, so they count only after the name of a usual folder.
  const single = /^(?:src|public)([-_.:])(?=.*\.)/.exec(name)?.[1];
  if (!single) return name;
  const folders = new RegExp(`^(?:(?:${USUAL_FOLDER})[${single}](?!config\\.)(?=.*\\.))+`);
  return name.replace(folders, (start) => start.replaceAll(single, '/'));
}

async function readGist(client: GitHubClient, { id, revision }: GistAddress): Promise<Gist> {
  try {
    return await client.json<Gist>(`gists/${id}${revision ? `/${revision}` : ''}`);
  } catch (cause) {
    if (!isRefusal(cause, 404, 422)) throw cause;
    const what = revision ? `Revision ${revision.slice(0, 7)} of the gist ${id}` : `The gist ${id}`;
    throw new Error(`${what} was not found: it was deleted, or does not exist. Check the address.`, { cause });
  }
}

/** Opens a gist with one request to the API. */
export async function openGist(
  client: GitHubClient,
  address: GistAddress,
  options: RemoteOptions,
): Promise<RemoteProject> {
  const { id } = address;
  options.onProgress?.({ label: 'Looking up the gist' });
  const gist = await readGist(client, address);
  if (gist.truncated) {
    throw new Error(
      `This gist has more than 300 files, and GitHub cut its list short there. To open it whole, ${USE_A_ZIP}.`,
    );
  }

  const notes: string[] = [];
  const listed = Object.entries(gist.files);
  const paths = placesFor(
    listed.map(([name, { content }]) => ({ name: pathOfGistFile(name.normalize('NFC')), content })),
  );
  const all = listed.map(([name, { size = 0, content, encoding, truncated, raw_url }], at): Entry => {
    // JSON cannot carry bytes that are not UTF-8.
    const isWhole =
      typeof content === 'string' &&
      !truncated &&
      encoding !== 'base64' &&
      !isBinaryName(name) &&
      !content.includes('\ufffd');
    return {
      path: paths[at],
      size,
      read: async () => (isWhole ? new TextEncoder().encode(content) : client.file(raw_url, name)),
    };
  });
  const entries = usableEntries(
    all.filter(({ path }) => !hasClutter(path)),
    notes,
  );
  refuseTooLarge(entries, 'Clone the gist, delete what the site can do without, and drop the folder on Orrery.');
  const files = await download(entries, notes, options);

  const revision = address.revision ?? gist.history?.[0]?.version;
  const title = gist.description?.trim().slice(0, MOST_TITLE_LENGTH) || `Gist ${id.slice(0, 7)}`;
  return {
    project: { files, title },
    origin: { kind: 'gist', name: id, query: `?gist=${id}${revision ? `/${revision}` : ''}` },
    notes,
  };
}

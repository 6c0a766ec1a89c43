import { usableEntries, withoutBuildOutput, type Entry } from '../archive/entries.ts';
import { baseName, folderOf } from '../paths.ts';
import { encodePath, pinnedQuery, type RepositoryAddress } from './address.ts';
import { USE_A_ZIP, type GitHubClient } from './client.ts';
import { readRepository } from './commit.ts';
import { catalogFor, monorepoNotes, withSiblingsMarked } from './monorepo.ts';
import { download, leftOut, refuseTooLarge, type RemoteOptions, type RemoteProject } from './remote.ts';
import { hasClutter, isIn, siteAround, sitesAmong } from './sites.ts';
import { isSymbolicLink, listAddress, withWholeFolder, type Listing, type TreeItem } from './tree.ts';

const RAW = 'https://raw.githubusercontent.com/';

const filePaths = ({ items }: Listing) => items.filter(({ type }) => type === 'blob').map(({ path }) => path);

function cutListing(listing: Listing, folder: string): Error {
  const site = sitesAmong(filePaths(listing)).find((site) => site !== folder && isIn(site, folder));
  const example = `${listing.repository}/tree/${listing.commit.slice(0, 7)}/${site ?? `${folder && `${folder}/`}FOLDER`}`;
  return new Error(
    `${folder || listing.repository} is too large: GitHub cut its list of files short. Open only the site’s folder, as in ${example}, or ${USE_A_ZIP}.`,
  );
}

/** Finds the folder to open: the site that the address points at or into, or else one of the sites below it. */
async function findSite(client: GitHubClient, whole: Listing, options: RemoteOptions) {
  const isFile = whole.items.some(({ path, type }) => path === whole.path && type === 'blob');
  const asked = isFile ? folderOf(whole.path) : whole.path;
  const listing = await withWholeFolder(client, whole, asked);
  if (listing.truncated) throw cutListing(listing, asked);

  const sites = sitesAmong(filePaths(listing));
  const around = siteAround(sites, asked);
  const below = sites.filter((site) => isIn(site, asked));
  if (around !== asked && below.length && !(isFile && around !== undefined)) {
    return { listing, folder: below.length > 1 ? await options.chooseSite(below) : below[0], isSite: true };
  }
  // A folder with a package.json of its own is a project, even inside a site.
  const isPackage = listing.items.some(({ path }) => path === `${asked}/package.json`);
  if (around === undefined || around === asked || isPackage)
    return { listing, folder: asked, isSite: around === asked };
  const wider = await withWholeFolder(client, whole, around);
  if (wider.truncated) throw cutListing(wider, around);
  return { listing: wider, folder: around, isSite: true };
}

/** Opens a site of a repository, usually with two requests to the API: one for the commit and one for its files. */
export async function openRepository(
  client: GitHubClient,
  address: RepositoryAddress,
  options: RemoteOptions,
): Promise<RemoteProject> {
  options.onProgress?.({ label: `Looking up ${address.repository}` });
  const { listing, folder, isSite } = await findSite(client, await listAddress(client, address), options);
  const { commit } = listing;
  const repository = client.redirected
    ? (await readRepository(client, listing.repository)).full_name
    : listing.repository;

  // A Mac stores accents apart from their letters, while an import in code is typed with them joined.
  const inProject = (path: string) => path.slice(folder ? folder.length + 1 : 0).normalize('NFC');
  const read = (path: string) => client.file(`${RAW}${repository}/${commit}/${encodePath(path)}`, path);
  const items = listing.items.filter(({ path }) => isIn(path, folder) && !hasClutter(inProject(path)));
  const pathsOf = (which: (item: TreeItem) => boolean) => items.filter(which).map(({ path }) => inProject(path));
  const notes = [
    ...leftOut(
      pathsOf(({ type }) => type === 'commit'),
      'a submodule’s files are in another repository. If the site needs them, clone with --recurse-submodules, and drop the folder on Orrery.',
    ),
    ...leftOut(
      pathsOf(isSymbolicLink),
      'a project cannot hold a symbolic link. If the site needs one, put a copy in its place.',
    ),
  ];
  const blobs = items
    .filter((item) => item.type === 'blob' && !isSymbolicLink(item))
    .map(({ path, size = 0 }): Entry => ({ path: inProject(path), size, read: () => read(path) }));
  const entries = withoutBuildOutput(usableEntries(blobs, notes), notes);
  refuseTooLarge(
    entries,
    'Open a smaller folder, or clone the repository, delete what the site can do without, and drop the folder on Orrery.',
  );
  const paths = filePaths(listing);
  const files = await withSiblingsMarked(await download(entries, notes, options), paths, folder, read);
  const catalog = catalogFor(files, paths, folder);
  if (catalog) files[baseName(catalog)] = new TextDecoder().decode(await read(catalog));
  notes.push(...monorepoNotes(files, paths, folder));
  if (!isSite && !Object.keys(files).some((path) => /^src\/pages\/.+\.(mdx?|html)$/.test(path))) {
    notes.unshift(
      'No Astro site was found here: there is no astro.config file, and no page in src/pages. Check the folder and the branch.',
    );
  }

  const name = [repository, folder].filter(Boolean).join('/');
  const open = [inProject(listing.path)].find((path) => isIn(listing.path, folder) && Object.hasOwn(files, path));
  return {
    project: { files, title: baseName(name), open },
    origin: { kind: 'github', name, query: pinnedQuery(repository, commit, folder) },
    notes,
  };
}

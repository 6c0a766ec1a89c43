// Where a project can come from.
import type { GitHubAddress } from '../../../project/github/address.ts';
import { openLink, projectFromJson, projectToJson, type Project } from '../../../project/link.ts';
import { listProjects } from '../../storage/database.ts';
import { loadProject, newProject, projectFor } from '../../storage/library.ts';
import type { Origin, SavedProject } from '../../../project/saved-project.ts';
import { browserStore, tabStore } from '../../storage/web-storage.ts';
import { deploymentUrl } from '../../sandbox/deployment-url.ts';
import { storedExample } from '../../../project/stored/addresses.ts';
import { loadStored } from '../../stored/load-stored.ts';
import { fetchText } from './fetch-text.ts';

/** A project that is ready to be shown. */
export interface Loaded {
  saved: SavedProject;
  /** The query or the fragment for the address bar. Without one the bar stays as it is, so that a reload tries it again. */
  address?: string;
  /** Sentences to show the user, about what was left out or converted. */
  notes?: string[];
}

const LAST_OPENED = 'orrery:last-opened';

export function rememberOpened(id: string): void {
  tabStore.set(LAST_OPENED, id);
  browserStore.set(LAST_OPENED, id);
}

async function fromSource(project: Project, source: string, trusted: boolean, origin: Origin): Promise<SavedProject> {
  const saved = await projectFor(project, source, trusted, origin);
  const reloaded = tabStore.get(LAST_OPENED) === saved.id;
  if (reloaded) return saved;
  return { ...saved, details: { ...saved.details, open: project.open, path: project.path, tabs: undefined } };
}

async function fromJsonAt(url: URL, what: string, origin: Origin): Promise<SavedProject> {
  const text = await fetchText(url, what);
  let project: Project;
  try {
    project = projectFromJson(JSON.parse(text));
  } catch (error) {
    const reason = error instanceof SyntaxError ? 'It is not JSON.' : (error as Error).message;
    throw new Error(`${what} cannot be opened. ${reason}`, { cause: error });
  }
  return fromSource(project, text, true, origin);
}

export const exampleQuery = (name: string): string => `?example=${encodeURIComponent(name)}`;

export const storedPageOf = (example: string): string =>
  deploymentUrl().href + storedExample(encodeURIComponent(example));

export function fromExample(name: string): Promise<SavedProject> {
  void loadStored(storedPageOf(name));
  const url = new URL(`examples/${encodeURIComponent(name)}.json`, deploymentUrl());
  return fromJsonAt(url, `The example “${name}”`, { kind: 'example', name, query: exampleQuery(name) });
}

/** Gives nothing if the user cancels. */
export async function fromGitHub(address: GitHubAddress, signal: AbortSignal): Promise<Loaded | undefined> {
  const remote = await (await import('./from-github.ts')).transferFromGitHub(address, signal);
  if (!remote) return;
  const { project, origin, notes } = remote;
  // The query names the commit, and so stands for the files. That of a gist may lack its revision.
  const source = origin.query + (origin.kind === 'gist' ? JSON.stringify(projectToJson(project)) : '');
  return { saved: await fromSource(project, source, false, origin), address: origin.query, notes };
}

export function namesProject(address: string): boolean {
  const { hash, searchParams } = new URL(address, deploymentUrl());
  return Boolean(hash) || ['example', 'project', 'github', 'gist'].some((key) => searchParams.get(key));
}

/** The project that a query or a fragment names. Gives nothing if it names none, or if the user cancels. */
export async function fromAddress(address: string, signal: AbortSignal): Promise<Loaded | undefined> {
  const { hash, searchParams } = new URL(address, deploymentUrl());
  const { example, project, github, gist } = Object.fromEntries(searchParams);
  // An address that was copied from GitHub may end in a fragment of its own, such as `#readme`.
  if ((github || gist) && !/^#\d+\./.test(hash)) {
    const { gistAddress, repositoryAddress } = await import('./from-github.ts');
    return fromGitHub(github ? repositoryAddress(github) : gistAddress(gist), signal);
  }
  if (hash) return { saved: await fromSource(openLink(hash), hash, false, { kind: 'link' }), address: hash };
  if (example) return { saved: await fromExample(example), address };
  if (!project) return;
  const origin: Origin = { kind: 'link', name: project };
  return { saved: await fromJsonAt(new URL(project, deploymentUrl()), `The project at ${project}`, origin), address };
}

/**
 * Loads the project that this tab had open, or else the one that any tab had open last. `copies` maps a project's id to
 * the id of the copy that its recovered edits were put in.
 */
export async function fromLastVisit(copies = new Map<string, string>()): Promise<SavedProject | undefined> {
  for (const id of [tabStore.get<string>(LAST_OPENED), browserStore.get<string>(LAST_OPENED)]) {
    const saved = id && (await loadProject(copies.get(id) ?? id));
    if (saved) return saved;
  }
  const latest = (await listProjects().catch(() => [])).find(({ source }) => !source);
  return latest && loadProject(latest.id);
}

/** The project to open when not even the starter can be loaded. */
export const blankProject = (): SavedProject =>
  newProject({ files: { 'src/pages/index.astro': '<h1>Hello</h1>\n' } }, { trusted: true, source: 'blank' });

// Where a project can come from.
import { openLink, projectFromJson, type Project } from '../../project/link.ts';
import { listProjects } from '../../project/storage/database.ts';
import { loadProject, newProject, projectFor } from '../../project/storage/library.ts';
import type { Origin, SavedProject } from '../../project/storage/saved-project.ts';
import { browserStore, tabStore } from '../../project/storage/web-storage.ts';
import { deploymentUrl } from '../../sandbox/deployment-url.ts';
import { fetchText } from './fetch-text.ts';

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

export const fromExample = (name: string): Promise<SavedProject> =>
  fromJsonAt(new URL(`examples/${encodeURIComponent(name)}.json`, deploymentUrl()), `The example “${name}”`, {
    kind: 'example',
    name,
  });

/** The project that the page's address names, if it names one. */
export async function fromAddress({ hash, searchParams }: URL): Promise<SavedProject | undefined> {
  const [example, project] = [searchParams.get('example'), searchParams.get('project')];
  if (hash) return fromSource(openLink(hash), hash, false, { kind: 'link' });
  if (example) return fromExample(example);
  if (project)
    return fromJsonAt(new URL(project, deploymentUrl()), `The project at ${project}`, { kind: 'link', name: project });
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

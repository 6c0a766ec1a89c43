import type { FileChanges, Files } from '../protocol/files.ts';
import type { Project } from './project.ts';

export const ORIGIN_KINDS = ['link', 'example', 'github', 'gist', 'import', 'report'] as const;

/** Where a project came from. */
export interface Origin {
  kind: (typeof ORIGIN_KINDS)[number];
  /** The example's name, the repository with its folder, or the gist's id. A stranger may have chosen it. */
  name?: string;
  /** The query that opens the same files again, such as `?github=OWNER/REPO/tree/COMMIT`. */
  query?: string;
}

/** All that is kept of a project apart from its files. */
export interface ProjectDetails extends Omit<Project, 'files'> {
  /** False for code that someone else may have written. */
  trusted?: boolean;
  tabs?: string[];
  /** Set while there is no `astro`, so that the files choose the release. Projects with neither run `FIRST_RELEASE`. */
  unpinned?: true;
  /**
   * A digest of the link or example that the project came from. It is removed when the user first edits the project.
   */
  source?: string;
  /** It stays when the project is edited. A project that an earlier release saved has none. */
  origin?: Origin;
}

export interface ProjectRecord extends ProjectDetails {
  /** Random, and never part of a link. */
  id: string;
  /** When its files last changed, in milliseconds since 1970. */
  updated: number;
}

/** Which tab wrote a file, and with which of its edits. */
export interface Revision {
  writer: string;
  count: number;
}

/** All that one tab has changed and not yet stored. */
export interface Edit extends Revision {
  id: string;
  /** True if the edit holds the whole project, and so may create it in the database. */
  whole: boolean;
  /** The details that have changed. A `null` removes one. */
  details: { [Key in keyof ProjectDetails]?: ProjectDetails[Key] | null };
  changes: FileChanges;
  /** The revision of each changed file that the tab had seen. */
  bases: [path: string, revision: Revision][];
}

export interface SavedProject {
  id: string;
  details: ProjectDetails;
  files: Files;
  /** Missing until the project is in the database. */
  revisions?: Map<string, Revision>;
  /** What an earlier visit could not store. `details` and `files` include it. */
  unstored?: Edit;
}

export { randomId } from '../protocol/tidying.ts';

export const titleOf = ({ title }: Pick<Project, 'title'>): string => title?.trim() || 'Untitled';

export const copyTitle = (details: Pick<Project, 'title'>): string => `${titleOf(details)} (copy)`;

export const releaseDetails = (astro: string | undefined): ProjectDetails => (astro ? { astro } : { unpinned: true });

export const withDetails = <Details extends ProjectDetails>(details: Details, patch: Edit['details']): Details =>
  Object.fromEntries(Object.entries({ ...details, ...patch }).filter(([, value]) => value !== null)) as Details;

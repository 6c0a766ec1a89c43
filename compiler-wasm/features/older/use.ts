import type { Edit } from './syntax/edits.ts';
import type { Source } from './syntax/source.ts';

export interface Api {
  /** The API's name, written as the start of a sentence. */
  name: string;
  /** A sentence that says what to use instead. */
  today: string;
  /** The version that removed the API. Set only if Astro's changelog or an upgrade guide states it. */
  removedIn?: string;
}

/** One use of an older API in a file. */
export interface Use {
  api: Api;
  /** An offset in the file. */
  at: number;
  /** The edits that make the use run. The user never sees the edited text. */
  run?: Edit[];
  /** The edits that convert the use to the current API. */
  fix?: Edit[];
  /** Uses that only work when they are fixed together share one fix, which has this label. */
  together?: Together;
}

export interface Together {
  label: string;
  across: 'file' | 'project';
}

export type CollectionKind = 'content' | 'data';

/** What finders need to know of the rest of the project. Paths are from its root. */
export interface Facts {
  /** Ends in a slash. */
  srcDir: string;
  /** Whether any code may read the HTML, source or headings of a `fetchContent` item. */
  readsMarkdownBody: boolean;
  /** `flagged` projects ask Astro itself for backwards compatibility. */
  collections: 'current' | 'older' | 'flagged';
  contentConfig?: string;
  /** The folders of `src/content/`. */
  contentFolders: Record<string, CollectionKind>;
}

/** What a finder found in one file. */
export interface Findings {
  uses: Use[];
  /** Edits that the file needs to run, apart from those of its uses. */
  run?: Edit[];
  /** Extra files that the engine needs in order to run this file. */
  generated?: Record<string, string>;
  /** The path at which the engine runs the file, if that is not its own path. */
  runsAt?: string;
  /** Where a fix moves the file. */
  fixedAt?: string;
}

export type Finder = (source: Source, facts: Facts) => Findings;

/**
 * The global through which rewritten code reaches `runtime/`. A global needs no import, so line numbers are preserved.
 */
export const RUNTIME = '__orreryOlder';

export const quote = JSON.stringify;

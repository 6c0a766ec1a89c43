import type { Edit } from './syntax/edits.ts';
import type { Source } from './syntax/source.ts';

export interface Api {
  /** As it begins a sentence. */
  name: string;
  /** What to do today, as a sentence. */
  today: string;
  /** Only where Astro's changelog or an upgrade guide says so. */
  removedIn?: string;
}

/** One use of an older API in a file. */
export interface Use {
  api: Api;
  /** An offset in the file. */
  at: number;
  /** Makes the use run. The user never sees this text. */
  run?: Edit[];
  /** Turns the use into today's form. */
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
  /** Whether anything may read the HTML, source or headings of a `fetchContent` item. */
  readsMarkdownBody: boolean;
  /** `flagged` projects ask Astro itself for backwards compatibility. */
  collections: 'current' | 'older' | 'flagged';
  contentConfig?: string;
  /** The folders of `src/content/`. */
  contentFolders: Record<string, CollectionKind>;
}

/** What a finder makes of one file. */
export interface Findings {
  uses: Use[];
  /** Edits that the file needs to run, apart from those of its uses. */
  run?: Edit[];
  /** Files that the engine needs beside this one. */
  generated?: Record<string, string>;
  /** Where the engine gets the file, if not at its own path. */
  runsAt?: string;
  /** Where a fix moves the file. */
  fixedAt?: string;
}

export type Finder = (source: Source, facts: Facts) => Findings;

/** The global through which rewritten code reaches `runtime/`. It needs no import, so no line moves. */
export const RUNTIME = '__orreryOlder';

export const quote = JSON.stringify;

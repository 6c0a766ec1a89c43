import type { TemplateResult } from 'lit';
import type { Project } from '../../project/project.ts';
import type { FileMarks } from './inline-source.ts';

export interface Source {
  project: Project;
  /** True for code that the embedding page supplies itself. Anyone may have written a link, a repository or a gist. */
  trusted: boolean;
  marks?: FileMarks;
  /** The URL of the project's stored first page. */
  stored?: string;
  /** Shown below the panes. */
  remark?: TemplateResult;
}

/** What a source that is slow to load is given. */
export interface Loading {
  /** Says that the element has been given another source. */
  signal: AbortSignal;
  /** Shows something in place of the panes until the project is there. */
  show(content: TemplateResult): void;
}

/** The text below one heading. A page's first section has no `id`, and may have no heading. */
export interface Section {
  id?: string;
  title: string;
  text: string;
}

/** What the index keeps of a page. */
export interface Page {
  /** Relative to the site's root, without its base. */
  url: string;
  language: string;
  meta: Record<string, string>;
  filters: Record<string, string[]>;
  sort: Record<string, string>;
  sections: Section[];
}

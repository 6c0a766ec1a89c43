/** A query flag that marks a Markdown module as a collection entry, in which `layout` is ordinary data. */
export const ENTRY_FLAG = 'astroMarkdownContentEntry';

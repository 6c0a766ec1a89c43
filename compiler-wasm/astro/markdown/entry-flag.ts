/** In a Markdown module's query, marks a collection's entry, whose `layout` is data like any other. */
export const ENTRY_FLAG = 'astroMarkdownContentEntry';

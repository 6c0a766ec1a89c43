import { getCollection } from 'astro:content';

export const SITE_TITLE = 'Field Notes';
export const SITE_SUMMARY = 'Short walks, written up afterwards.';

/** Everything but drafts, newest first. */
export async function getPosts() {
  const posts = await getCollection('posts', ({ data }) => !data.draft);
  return posts.sort((a, b) => b.data.date.valueOf() - a.data.date.valueOf());
}

export async function getTags() {
  const posts = await getPosts();
  return [...new Set(posts.flatMap(({ data }) => data.tags))].sort();
}

import rss from '@astrojs/rss';
import type { APIRoute } from 'astro';
import { getPosts, SITE_SUMMARY, SITE_TITLE } from '../posts';

export const GET: APIRoute = async ({ site }) => {
  const posts = await getPosts();
  return rss({
    title: SITE_TITLE,
    description: SITE_SUMMARY,
    site: site!,
    items: posts.map(({ id, data }) => ({
      title: data.title,
      description: data.summary,
      pubDate: data.date,
      categories: data.tags,
      link: `/posts/${id}`,
    })),
  });
};

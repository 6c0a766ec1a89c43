import rss from '@astrojs/rss';
import type { APIRoute } from 'astro';
import { getCollection } from 'astro:content';

export const GET: APIRoute = async ({ site }) => {
  const nights = await getCollection('log');
  return rss({
    title: 'Night Owls',
    description: 'What we saw from the hill',
    site: site!,
    items: nights.map((night) => ({
      title: night.data.title,
    })),
  });
};

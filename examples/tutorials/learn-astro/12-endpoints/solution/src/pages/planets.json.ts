import type { APIRoute } from 'astro';
import { planets } from '../data/planets';

export const GET: APIRoute = () => {
  return Response.json(planets);
};

import type { APIRoute } from 'astro';

// The guard in middleware.ts lets only members get this far.
export const GET: APIRoute = ({ locals }) => Response.json(locals.member!.books);

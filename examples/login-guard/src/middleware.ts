import { defineMiddleware, sequence } from 'astro:middleware';
import { findMember } from './members';

const identify = defineMiddleware((context, next) => {
  // A prerendered page is made before there is any visitor.
  if (!context.isPrerendered) {
    context.locals.member = findMember(context.cookies.get('token')?.value);
  }
  return next();
});

// This one acts on the way out, once the page has answered.
const keepPrivate = defineMiddleware(async (context, next) => {
  const response = await next();
  if (context.locals.member) response.headers.set('cache-control', 'private, no-store');
  return response;
});

const guard = defineMiddleware(({ locals, routePattern, redirect }, next) => {
  if (locals.member) return next();
  if (routePattern.startsWith('/api/')) return Response.json({ error: 'Sign in first.' }, { status: 401 });
  if (routePattern === '/shelf') return redirect('/login');
  return next();
});

export const onRequest = sequence(identify, keepPrivate, guard);

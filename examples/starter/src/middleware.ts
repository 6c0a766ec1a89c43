import { defineMiddleware } from 'astro:middleware';

// Runs before every page. What it puts in `locals`, the page can read.
export const onRequest = defineMiddleware((context, next) => {
  context.locals.visitor = context.cookies.get('visitor')?.value;

  if (context.routePattern === '/logbook' && !context.locals.visitor) {
    return context.redirect('/sign-in');
  }
  return next();
});

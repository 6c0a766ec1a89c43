import { defineMiddleware } from 'astro:middleware';

export const onRequest = defineMiddleware((context, next) => {
  if (context.routePattern === '/members') {
    const member = context.cookies.get('member')?.value;
    if (!member) return context.redirect('/sign-in');
    context.locals.member = member;
  }
  return next();
});

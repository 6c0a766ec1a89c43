import { defineMiddleware } from 'astro:middleware';

// Remembers the language of the last home page visited, for the redirect in pages/index.astro.
export const onRequest = defineMiddleware(({ routePattern, currentLocale, cookies }, next) => {
  if (currentLocale && routePattern === `/${currentLocale}`) {
    cookies.set('locale', currentLocale, { path: '/' });
  }
  return next();
});

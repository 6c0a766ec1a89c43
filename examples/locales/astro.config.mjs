import node from '@astrojs/node';
import { defineConfig } from 'astro/config';

export default defineConfig({
  output: 'server',
  adapter: node({ mode: 'standalone' }),
  i18n: {
    locales: ['en', 'es', 'ca'],
    defaultLocale: 'en',
    // There is no Catalan timetable, so /ca/timetable redirects to the Spanish one.
    fallback: { ca: 'es' },
    // src/pages/index.astro does the redirect from /, to the visitor's own language.
    routing: { prefixDefaultLocale: true, redirectToDefaultLocale: false },
  },
});
